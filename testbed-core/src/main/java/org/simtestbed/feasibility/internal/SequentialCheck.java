package org.simtestbed.feasibility.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.TreeSet;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityCheck.Jump;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Score;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;

/**
 * Decides feasibility by looking at ever more replications. Each look gets an equal part of the error, so each wrong
 * verdict has a chance of at most half of 1 − confidence, for any dependence between constraints.
 *
 * @param looks the numbers of replications at which it may look, in order and at least 2. Looks that could not be
 *     afforded repeat the last one, which so gets their part of the error.
 * @param tolerance how far a scaled mean may exceed 0
 */
public record SequentialCheck(List<Integer> looks, Score score, double confidence, double tolerance) {
    private static final int LEAST_FURTHER_LOOK = 50;

    /** Returns looks that start with so many replications and double, as long as they stay within a limit. */
    public static List<Integer> doublingLooks(int first, double most) {
        List<Integer> looks = new ArrayList<>(first > 1 ? List.of(first) : List.of());
        for (long rows = Math.max(2L * first, LEAST_FURTHER_LOOK); rows <= most; rows *= 2) {
            looks.add((int) rows);
        }
        return List.copyOf(looks);
    }

    /**
     * Takes the looks for which there are replications.
     *
     * @param known each constraint's true mean, or NaN
     */
    public FeasibilityCheck decide(double[][] columns, double[] known, List<Jump> jumps) {
        int rows = columns[0].length;
        double[] means = Vectors.of(columns.length, j -> ConstraintMeans.of(columns[j]));
        if (Arrays.stream(means).anyMatch(Double::isNaN)) {
            return new FeasibilityCheck(FeasibilityVerdict.INFEASIBLE, rows, Double.NaN, Double.NaN);
        }
        Arrays.setAll(means, j -> Double.isNaN(known[j]) ? means[j] : known[j]);
        BitSet open = new BitSet();
        for (int j = 0; j < known.length; j++) {
            if (Double.isNaN(known[j])) {
                open.set(j);
            } else if (!ConstraintMeans.isAtMost(known[j] / score.scale(j), tolerance)) {
                double shown = ConstraintMeans.canAverage(known[j]) ? score.of(means) : Double.NaN;
                return new FeasibilityCheck(FeasibilityVerdict.INFEASIBLE, 0, shown, Double.NaN);
            }
        }
        FeasibilityCheck latest = open.isEmpty()
                ? new FeasibilityCheck(FeasibilityVerdict.FEASIBLE, 0, score.of(means), 0)
                : new FeasibilityCheck(FeasibilityVerdict.UNDECIDED, rows, score.of(means), Double.POSITIVE_INFINITY);
        for (int look : new TreeSet<>(looks)) {
            if (look <= rows && latest.verdict() == FeasibilityVerdict.UNDECIDED) {
                List<ColumnSummary> summaries =
                        Lists.of(columns.length, j -> ColumnSummary.of(Arrays.copyOf(columns[j], look)));
                latest = look(new MeanBounds(summaries, known, jumps), open);
            }
        }
        return latest;
    }

    /** Clears the open constraints that are shown to be met, which stay cleared, and tests the others for a violation. */
    private FeasibilityCheck look(MeanBounds bounds, BitSet open) {
        int rows = (int) bounds.count();
        double error = (1 - confidence) / 2 * Collections.frequency(looks, rows) / looks.size();
        double errorAmongAll = error / bounds.uncertain();
        double estimate = score.of(Vectors.of(bounds.constraints(), bounds::mean));
        double unseen = tolerance;
        for (int j = open.nextSetBit(0); j >= 0; j = open.nextSetBit(j + 1)) {
            if (bounds.mean(j) / score.scale(j) > tolerance && bounds.lower(j, errorAmongAll) > 0) {
                return new FeasibilityCheck(FeasibilityVerdict.INFEASIBLE, rows, estimate, Double.NaN);
            }
            double upper = bounds.upper(j, error) / score.scale(j);
            open.set(j, upper > tolerance);
            unseen = Math.max(unseen, upper);
        }
        return new FeasibilityCheck(
                open.isEmpty() ? FeasibilityVerdict.FEASIBLE : FeasibilityVerdict.UNDECIDED, rows, estimate, unseen);
    }
}
