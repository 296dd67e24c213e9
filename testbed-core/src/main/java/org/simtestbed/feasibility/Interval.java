package org.simtestbed.feasibility;

import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.internal.numeric.Quantiles;

/** A two-sided confidence interval. Both ends are NaN where there is none. */
public record Interval(double lower, double upper) {
    /** Stands where no interval can be given. */
    public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

    /** Returns the interval that leaves so large a share of the values in each tail. NaNs are left out. */
    public static Interval between(double[] values, double tail) {
        double[] ends = Quantiles.of(values, new double[] {tail, 1 - tail});
        return new Interval(ends[0], ends[1]);
    }

    /** Returns Student's interval for the mean of so many values; none for a single one. */
    public static Interval student(double mean, double standardError, int count, double confidence) {
        double reach =
                count < 2 ? Double.NaN : standardError * Distributions.studentQuantile((1 + confidence) / 2, count - 1);
        return new Interval(mean - reach, mean + reach);
    }

    /** Says whether a value lies in the interval, its ends included. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    /** Says whether there is an interval. */
    public boolean exists() {
        return !Double.isNaN(lower) && !Double.isNaN(upper);
    }
}
