package org.simtestbed.numeric;

import java.util.Arrays;

/** Quantiles as the inverse of the empirical distribution function: they are data values, and may be infinite. */
public final class Quantiles {
    // A level such as 1 - 0.95 is not exact, and must not tip over to the next value.
    private static final double FUZZ = 1e-9;

    private Quantiles() {}

    /** Returns the least value at or below which lies at least the given share of them. NaNs are left out. */
    public static double of(double[] values, double level) {
        return ofSorted(sorted(values), level);
    }

    /** Like {@link #of}, for values from {@link #sorted}. Without any it is NaN. */
    public static double ofSorted(double[] sorted, double level) {
        int rank = (int) Math.ceil(level * sorted.length - FUZZ);
        return sorted.length == 0 ? Double.NaN : sorted[Math.max(1, Math.min(rank, sorted.length)) - 1];
    }

    /** Returns the values that are not NaN, in rising order. */
    public static double[] sorted(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        int count = sorted.length;
        while (count > 0 && Double.isNaN(sorted[count - 1])) {
            count--;
        }
        return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
    }
}
