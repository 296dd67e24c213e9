package org.simtestbed.internal.chart;

import java.awt.Color;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.DoubleStream;
import org.simtestbed.Numbers;
import org.simtestbed.internal.numeric.Quantiles;

/**
 * Maps a feasibility metric onto colours, the darker the more feasible. The colour jumps from orange to blue at the
 * borderline, which stays in the middle however far the values reach.
 *
 * @param unit the distance from the borderline that goes halfway to the end; NaN for a probability
 */
public record Shading(String title, double unit) {
    private static final Color[] INFEASIBLE = {new Color(0xFFDCA8), new Color(0xF59332)};
    private static final Color[] FEASIBLE = {new Color(0x4A93CF), new Color(0x061A40)};

    /** Returns the shading of an unbounded metric with its borderline at 0, fitted to the values that occur. */
    public static Shading unbounded(String title, double[] values) {
        DoubleStream sizes = Arrays.stream(values).map(Math::abs).filter(size -> size > 0 && Double.isFinite(size));
        double typical = Quantiles.of(sizes.toArray(), 0.5);
        return new Shading(title, Double.isNaN(typical) ? 1 : Double.parseDouble(Numbers.rounded(typical, 1)));
    }

    public static Shading probability(String title) {
        return new Shading(title, Double.NaN);
    }

    /** Returns where a value lies between 0 and 1. */
    public double position(double value) {
        if (Double.isNaN(unit)) {
            return value;
        }
        return Double.isInfinite(value)
                ? Math.max(0, Math.signum(value))
                : 0.5 + 0.5 * value / (Math.abs(value) + unit);
    }

    public double[] ticks() {
        return Double.isNaN(unit)
                ? new double[] {0, 0.25, 0.5, 0.75, 1}
                : new double[] {Double.NEGATIVE_INFINITY, -3 * unit, -unit, 0, unit, 3 * unit, Double.POSITIVE_INFINITY
                };
    }

    public static Color colour(double position) {
        if (Double.isNaN(position)) {
            return Color.LIGHT_GRAY;
        }
        Color[] ends = position < 0.5 ? INFEASIBLE : FEASIBLE;
        double share = Math.max(0, Math.min(1, position < 0.5 ? 2 * position : 2 * position - 1));
        IntBinaryOperator mix = (from, to) -> (int) Math.round(from + share * (to - from));
        return new Color(
                mix.applyAsInt(ends[0].getRed(), ends[1].getRed()),
                mix.applyAsInt(ends[0].getGreen(), ends[1].getGreen()),
                mix.applyAsInt(ends[0].getBlue(), ends[1].getBlue()));
    }
}
