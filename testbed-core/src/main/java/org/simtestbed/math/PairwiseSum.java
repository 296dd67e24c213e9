package org.simtestbed.math;

/**
 * Pairwise summation in blocks of eight lanes. Its rounding error grows only with the logarithm of the number of values,
 * and it allocates nothing. It is the order in which NumPy adds, so it gives the last bits of SimOpt's sums and means.
 */
public final class PairwiseSum {
    private static final int LANES = 8;
    private static final int LARGEST_BLOCK = 128;

    private PairwiseSum() {}

    /** Returns the sum of the first so many values. */
    public static double of(double[] values, int count) {
        return sum(values, 0, count, false, 0);
    }

    /** Returns the sum of the squared distances of the first so many values from a centre. */
    public static double ofSquares(double[] values, int count, double centre) {
        return sum(values, 0, count, true, centre);
    }

    private static double sum(double[] values, int from, int count, boolean squared, double centre) {
        if (count > LARGEST_BLOCK) {
            int half = LANES * (count / (2 * LANES));
            return sum(values, from, half, squared, centre) + sum(values, from + half, count - half, squared, centre);
        }
        int end = from + count / LANES * LANES;
        double sum = 0;
        if (end > from) {
            sum = fourLanes(values, from, end, squared, centre) + fourLanes(values, from + 4, end, squared, centre);
        }
        for (int i = end; i < from + count; i++) {
            sum += term(values[i], squared, centre);
        }
        return sum;
    }

    private static double fourLanes(double[] values, int from, int end, boolean squared, double centre) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        for (int i = from; i < end; i += LANES) {
            first += term(values[i], squared, centre);
            second += term(values[i + 1], squared, centre);
            third += term(values[i + 2], squared, centre);
            fourth += term(values[i + 3], squared, centre);
        }
        return (first + second) + (third + fourth);
    }

    private static double term(double value, boolean squared, double centre) {
        return squared ? (value - centre) * (value - centre) : value;
    }
}
