package org.simtestbed.problem;

import org.simtestbed.math.PairwiseSum;

/**
 * The one definition of a met constraint: its replications can be averaged, and their mean is at most 0. A mean that
 * differs from 0 only by rounding is 0, so a chance constraint that holds exactly is met in any order of summation.
 */
public final class ConstraintMeans {
    private static final double UNIT_ROUNDOFF = 0x1p-53;
    // Decimal data, and the subtraction of a threshold, are rounded before any sum is taken.
    private static final int ROUNDINGS_IN_DATA = 8;

    private ConstraintMeans() {}

    /** Says whether a value is a number, and small enough that sums of many stay finite. */
    public static boolean canAverage(double value) {
        return Math.abs(value) < 1e298;
    }

    /** Returns the mean of a constraint's replications; NaN if one of them cannot be averaged. */
    public static double of(double[] values) {
        double sizes = 0;
        boolean constant = true;
        for (double value : values) {
            if (!canAverage(value)) {
                return Double.NaN;
            }
            sizes += Math.abs(value);
            constant &= value == values[0];
        }
        int count = values.length;
        return withoutRounding(constant ? values[0] : PairwiseSum.of(values, count) / count, sizes, count);
    }

    /**
     * Returns a mean, or 0 if it lies within the worst rounding error of adding so many values.
     *
     * @param sizes the sum of the values' magnitudes
     */
    public static double withoutRounding(double mean, double sizes, int count) {
        double error = ((double) count + ROUNDINGS_IN_DATA) * UNIT_ROUNDOFF * sizes;
        return Math.abs(mean) * count <= error && Double.isFinite(error) ? 0 : mean;
    }

    /** Says whether a constraint with this mean is met. One that is NaN or infinite, even −∞, never is. */
    public static boolean isMet(double mean) {
        return isAtMost(mean, 0);
    }

    /** Like {@link #isMet}, for a method that allows a tolerance or demands a margin. */
    public static boolean isAtMost(double mean, double limit) {
        return mean <= limit && canAverage(mean);
    }
}
