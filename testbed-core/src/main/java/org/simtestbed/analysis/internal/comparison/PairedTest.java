package org.simtestbed.analysis.internal.comparison;

import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/**
 * A test that two solvers are alike. Random signs give an exact p-value, but of n runs none below 2^(1 − n), which a
 * correction for many tests never accepts. So that p-value must reach the level on its own, and the correction works
 * on one that goes further into the tail: Student's, or, if no run disagrees, the rank-sum test's.
 *
 * @param pValue of the random signs
 * @param tailP the one to be corrected
 * @param leastP the least that the first could have been, with so many ties
 * @param leastTailP the least that the second could have been
 */
record PairedTest(double pValue, double tailP, double leastP, double leastTailP, boolean firstIsBetter) {
    private static final int LEAST_DRAWS = 9999;
    private static final int MOST_DRAWS = 2_000_000;
    private static final int FEWEST_FOR_ANY_TAIL = 10;

    static PairedTest of(Differences differences, ProblemContext context) {
        int runs = differences.values().length;
        StreamIndex start =
                new StreamLayout(context.protocol().seed()).resampling(StreamLayout.Resampling.PERMUTATION_TEST, 0);
        int draws = (int) Math.min(
                MOST_DRAWS, Math.max(LEAST_DRAWS, 20 / (1 - context.options().confidence())));
        double pValue = Significance.signFlip(differences.values(), draws, RandomStream.at(start));
        // An error that all runs share makes them agree, so then their signs prove nothing.
        double tail = Math.min(tailOf(differences), differences.sharedError() == 0 ? pValue : 1);
        return new PairedTest(
                pValue, Math.max(tail, leastTail(runs)), leastP(differences), leastTail(runs), differences.mean() < 0);
    }

    // The rank sum is a second try at the same question, so its p-value is doubled.

    private static double tailOf(Differences differences) {
        double student =
                Significance.student(differences.mean(), differences.standardError(), differences.values().length);
        return differences.sharedError() == 0 && differences.agreeInSign()
                ? Math.min(student, Math.min(leastP(differences), 2 * differences.rankSumP()))
                : student;
    }

    private static double leastP(Differences differences) {
        return Math.min(1, Math.scalb(1.0, 1 - differences.untied()));
    }

    // Few runs of equal solvers with two outcomes each can all differ by the same amount, which makes t infinite.
    static double leastTail(int runs) {
        return runs < FEWEST_FOR_ANY_TAIL ? Math.scalb(1.0, 1 - 2 * runs) : 0;
    }
}
