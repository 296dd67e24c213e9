package org.simtestbed.random;

/** Draws as {@link RandomStream#weightedChoice} does, from running sums that are worked out once. Immutable. */
public final class WeightedChoice {
    private static final int CELLS = 128;

    private final double[] runningSums;
    // The first position that a uniform in each cell can give. It is seldom passed, so the processor guesses well.
    private final int[] guide = new int[CELLS];

    /** Takes at least one weight, none of them negative. */
    public WeightedChoice(double[] weights) {
        runningSums = weights.clone();
        for (int i = 1; i < runningSums.length; i++) {
            runningSums[i] += runningSums[i - 1];
        }
        for (int cell = 1; cell < CELLS; cell++) {
            guide[cell] = search((double) cell / CELLS, guide[cell - 1]);
        }
    }

    /** Returns a position with a chance in proportion to its weight. */
    public int draw(RandomStream random) {
        return at(random.uniform());
    }

    /** Returns the position that a uniform in [0, 1) draws. */
    public int at(double u) {
        return search(u, guide[(int) (u * CELLS)]);
    }

    private int search(double u, int from) {
        int last = runningSums.length - 1;
        double target = u * runningSums[last];
        int position = from;
        while (runningSums[position] <= target && position < last) {
            position++;
        }
        return position;
    }
}
