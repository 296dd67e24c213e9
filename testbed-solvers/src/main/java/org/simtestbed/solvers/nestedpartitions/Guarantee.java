package org.simtestbed.solvers.nestedpartitions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.simtestbed.Numbers;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Objectives;

/**
 * What a run may state about its solution.
 *
 * <p>It never states the paper's Ψ. Equation (3) is the chance that a walk from the root gains n right moves before it
 * falls n behind, but Step 11 stops at the first single point, so one wrong move at the last depth is final. What
 * holds is P*ⁿ, the chance of n right moves in a row.
 */
final class Guarantee {

    static final String NONE = "Nothing is guaranteed: ";

    private final NestedPartitions.Selection selection;
    private final boolean commonRandomNumbers;
    private boolean uniform = true;
    private boolean finite = true;
    private double leastLead = Double.POSITIVE_INFINITY;

    Guarantee(NestedPartitions.Selection selection, boolean commonRandomNumbers) {
        this.selection = selection;
        this.commonRandomNumbers = commonRandomNumbers;
    }

    void sawSampling(boolean wasUniform) {
        uniform &= wasUniform;
    }

    void sawObservation(double loss) {
        finite &= Double.isFinite(loss);
    }

    void sawIndices(double[] indices) {
        int winner = Objectives.indexOfBest(indices);
        for (int j = 0; j < indices.length; j++) {
            if (j != winner) {
                leastLead = Math.min(leastLead, indices[j] - indices[winner]);
            }
        }
    }

    /** Returns the statement of a run that has reached a single point, given ε as users read it. */
    String statement(double stepConfidence, int depth, double zone) {
        if (commonRandomNumbers) {
            return NONE + "under common random numbers a region's estimates are not independent.";
        }
        if (!uniform) {
            return NONE + "so few points meet the deterministic constraints that some regions could"
                    + " not be sampled uniformly.";
        }
        if (!finite) {
            return NONE + "some observations were not finite, so the regions' estimates are not normal.";
        }
        if (zone == 0) {
            return NONE
                    + "the partitioning sample did not vary, so it gave no indifference zone. Give indifference_zone a value.";
        }
        if (leastLead <= zone) {
            return NONE + "a guarantee needs one region to lead every move by the indifference zone, and one move was"
                    + " won by only " + Numbers.rounded(leastLead, 2) + ". Close moves can add up, so the"
                    + " solution may be more than " + Numbers.exact(zone) + " from the best.";
        }
        String variances = selection == NestedPartitions.Selection.RINOTT ? "" : " with equal variances";
        return "If the regions' estimates are normal" + variances + ", and at every depth the region with the best"
                + " point has the best index by " + Numbers.exact(zone) + " or more, then a run ends at that point"
                + " with probability at least " + Numbers.exact(roundedDown(PortableMath.pow(stepConfidence, depth)))
                + ". The run cannot verify this: an index is the mean best observation in a sampled set, and can hide"
                + " a good point among bad ones. It also favours a noisier region, even over a better one, unless set_size is 1 and generations is 0.";
    }

    // First to 12 digits, so that 0.9 less a rounding error stays 0.9.
    private static double roundedDown(double probability) {
        return new BigDecimal(Math.min(probability, 0.999), new MathContext(12))
                .round(new MathContext(3, RoundingMode.DOWN))
                .doubleValue();
    }
}
