package org.simtestbed.solvers.pfm;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;

/** What is remembered of one point: for each constraint its mean, the score S and the weight λ. */
final class Memory {
    private static final double LEAST_WEIGHT = 1e-100;
    private static final double GREATEST_WEIGHT = 1e100;

    final double[] scores;
    final double[] weights;
    private final PenaltyWithMemory.Options factors;
    private final double[] sums;
    private final double[] sizes;
    private final double[] visitSums;
    private long count;
    private int visitCount;
    private double penalty;

    Memory(PenaltyWithMemory.Options factors, int constraints) {
        this.factors = factors;
        scores = new double[constraints];
        weights = Vectors.filled(constraints, factors.initialPenalty());
        sums = new double[constraints];
        sizes = new double[constraints];
        visitSums = new double[constraints];
    }

    /** Returns the number of replications in all ended visits. */
    long count() {
        return count;
    }

    /** Returns Σ λ max(0, mean), or NaN once a constraint has not been finite. */
    double penalty() {
        return penalty;
    }

    /** Takes a new replication of the constraints. */
    void add(double[] sides) {
        visitCount++;
        for (int j = 0; j < sides.length; j++) {
            visitSums[j] += sides[j];
            sizes[j] += Math.abs(sides[j]);
        }
    }

    /** Updates the weights, unless the visit has brought nothing new. */
    void endVisit() {
        if (visitCount == 0) {
            return;
        }
        count += visitCount;
        penalty = 0;
        for (int j = 0; j < scores.length; j++) {
            sums[j] += visitSums[j];
            scores[j] += visitSums[j] / Math.sqrt(visitCount);
            double weight = weights[j] * (scores[j] > 0 ? factors.appreciation() : factors.depreciation());
            weights[j] = Math.max(LEAST_WEIGHT, Math.min(weight, GREATEST_WEIGHT));
            double mean = ConstraintMeans.withoutRounding(
                    sums[j] / (double) count, sizes[j], (int) Math.min(count, Integer.MAX_VALUE));
            penalty += ConstraintMeans.canAverage(mean) ? weights[j] * Math.max(0, mean) : Double.NaN;
        }
        Arrays.fill(visitSums, 0);
        visitCount = 0;
    }
}
