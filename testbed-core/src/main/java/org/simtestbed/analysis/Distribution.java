package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Moments;
import org.simtestbed.math.StandardNormal;
import org.simtestbed.math.Vectors;

/**
 * What a box or a violin shows of some values. Only finite values count.
 *
 * @param lowerWhisker the least value within 1.5 interquartile ranges of the box; the upper one likewise
 * @param levels where the density is given, from the least value to the greatest; none if they are all equal
 * @param density a normal kernel estimate with Silverman's bandwidth, scaled to a peak of 1
 */
public record Distribution(
        double lowerWhisker,
        double lowerQuartile,
        double median,
        double upperQuartile,
        double upperWhisker,
        double[] levels,
        double[] density) {
    private static final int LEVELS = 60;

    /** Describes the values; nothing if none is finite. */
    public static Optional<Distribution> of(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        if (sorted.length == 0) {
            return Optional.empty();
        }
        double lower = Quantiles.ofSorted(sorted, 0.25);
        double upper = Quantiles.ofSorted(sorted, 0.75);
        double[] inside = Arrays.stream(sorted)
                .filter(value -> value >= lower - 1.5 * (upper - lower) && value <= upper + 1.5 * (upper - lower))
                .toArray();
        double range = sorted[sorted.length - 1] - sorted[0];
        double deviation = Moments.of(sorted).deviation();
        double spread = upper > lower ? Math.min(deviation, (upper - lower) / 1.34) : deviation;
        double bandwidth = Math.max(0.9 * spread * StrictMath.pow(sorted.length, -0.2), range / LEVELS);
        double[] levels = Vectors.of(range > 0 ? LEVELS : 0, k -> sorted[0] + range * k / (LEVELS - 1));
        double[] density = new double[levels.length];
        for (double value : sorted) {
            Arrays.setAll(density, k -> density[k] + StandardNormal.density((levels[k] - value) / bandwidth));
        }
        double peak = Arrays.stream(density).max().orElse(1);
        Arrays.setAll(density, k -> density[k] / peak);
        double median = Quantiles.ofSorted(sorted, 0.5);
        return Optional.of(
                new Distribution(inside[0], lower, median, upper, inside[inside.length - 1], levels, density));
    }
}
