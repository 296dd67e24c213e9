package org.simtestbed.analysis.internal.intervals;

import org.simtestbed.analysis.Estimate;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/** Intervals for the spread between very many runs, in time that grows only with their number. NaNs are left out. */
public record LargeSample(double confidence) {
    /** Returns the mean with Student's interval. */
    public Estimate mean(double[] values) {
        return mean(Moments.of(values));
    }

    public Estimate mean(Moments moments) {
        return new Estimate(
                moments.mean(), Interval.student(moments.mean(), moments.standardError(), moments.count(), confidence));
    }

    /** Returns the standard deviation, with the roots of Student's interval for the mean squared deviation. */
    public Estimate deviation(double[] values) {
        Moments moments = Moments.of(values);
        double[] squares = Vectors.of(values.length, m -> {
            double distance = values[m] - moments.mean();
            return distance * distance * moments.count() / (moments.count() - 1);
        });
        Interval variance = mean(squares).interval();
        Interval roots = new Interval(Math.sqrt(Math.max(0, variance.lower())), Math.sqrt(variance.upper()));
        return new Estimate(moments.deviation(), roots);
    }

    /** Returns a quantile between two order statistics, whose ranks come from the normal form of the binomial. */
    public Estimate quantile(double[] values, double level) {
        int count = 0;
        for (double value : values) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        double reach = Distributions.normalQuantile((1 + confidence) / 2) * Math.sqrt(level * (1 - level) / count);
        double[] quantiles =
                Quantiles.of(values, new double[] {level, level - reach - 0.5 / count, level + reach + 0.5 / count});
        return new Estimate(quantiles[0], new Interval(quantiles[1], quantiles[2]));
    }

    /**
     * Adds an independent error to an estimate: on each side the two distances add in squares (Zou and Donner, 2008).
     *
     * @param other the same statistic of fewer runs, with the interval of that other error alone
     */
    static Estimate widened(Estimate estimate, Estimate other) {
        if (!estimate.interval().exists() || !other.interval().exists()) {
            return estimate;
        }
        Interval own = estimate.interval();
        Interval added = other.interval();
        if (Double.isInfinite(estimate.value()) || Double.isInfinite(other.value())) {
            // No distance leads to infinity, so the interval holds both, if the other error moves anything at all.
            Interval both = new Interval(Math.min(own.lower(), added.lower()), Math.max(own.upper(), added.upper()));
            return added.lower() == added.upper() ? estimate : new Estimate(estimate.value(), both);
        }
        double lower = end(estimate.value(), own.lower(), other.value() - added.lower(), -1);
        double upper = end(estimate.value(), own.upper(), added.upper() - other.value(), 1);
        return new Estimate(estimate.value(), new Interval(lower, upper));
    }

    private static double end(double value, double own, double added, int side) {
        return added > 0 ? value + side * StrictMath.hypot(own - value, added) : own;
    }
}
