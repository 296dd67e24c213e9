package org.simtestbed.problems.internal;

import org.simtestbed.random.RandomStream;

/** Draws as {@link RandomStream#weightedChoice} does, from running sums that are worked out once. Immutable. */
public final class WeightedChoice {
    private final double[] runningSums;

    /** Takes at least one weight, none of them negative. */
    public WeightedChoice(double[] weights) {
        runningSums = weights.clone();
        for (int i = 1; i < runningSums.length; i++) {
            runningSums[i] += runningSums[i - 1];
        }
    }

    /** Returns a position with a chance in proportion to its weight. */
    public int draw(RandomStream random) {
        int last = runningSums.length - 1;
        double target = random.uniform() * runningSums[last];
        // Counting is faster than stopping at the first larger sum, which the processor cannot predict.
        int position = 0;
        for (int i = 0; i < last; i++) {
            position += runningSums[i] <= target ? 1 : 0;
        }
        return position;
    }
}
