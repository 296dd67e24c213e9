package org.simtestbed.analysis;

import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.numeric.Distributions;

/** A statistic with its confidence interval. What is undefined is NaN. */
public record Estimate(double value, Interval interval) {
    /** An undefined statistic. */
    public static final Estimate NONE = bare(Double.NaN);

    static Estimate bare(double value) {
        return new Estimate(value, Interval.NONE);
    }

    /** Returns this estimate with its interval cut to the values that the statistic can take. */
    Estimate within(double least, double most) {
        return new Estimate(value, new Interval(Math.max(least, interval.lower()), Math.min(most, interval.upper())));
    }

    /** Returns a share with Wilson's interval, which unlike a bootstrap's has a width when all runs or none count. */
    public static Estimate share(long count, int total, double confidence) {
        double z = Distributions.normalQuantile((1 + confidence) / 2);
        double centre = (count + z * z / 2) / (total + z * z);
        double reach = z * Math.sqrt((double) count * (total - count) / total + z * z / 4) / (total + z * z);
        Interval interval = new Interval(count == 0 ? 0 : centre - reach, count == total ? 1 : centre + reach);
        return new Estimate((double) count / total, interval);
    }
}
