package org.simtestbed.internal.render;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.simtestbed.InputException;
import org.simtestbed.internal.chart.Axis;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.plots.Scale;

/** An axis fitted to its data: its scale and its two ends, which are given after the scale's transformation. */
record AxisRange(Axis axis, Scale scale, double linearReach, double low, double high) {
    private static final double MARGIN = 0.05;
    private static final double HEAVY = 30;
    private static final double LARGEST = 1e300;

    static AxisRange fit(Axis axis, double[] values) {
        if (!axis.categories().isEmpty()) {
            return new AxisRange(axis, Scale.LINEAR, 1, -0.6, axis.categories().size() - 0.4);
        }
        DoubleStream finite = Arrays.stream(values).filter(value -> value != 0 && Double.isFinite(value));
        double[] sizes = finite.map(Math::abs).sorted().toArray();
        boolean heavy = axis.traits().contains(Axis.Trait.HEAVY_TAILED)
                && Quantiles.ofSorted(sizes, 1) > HEAVY * Quantiles.ofSorted(sizes, 0.5);
        Scale scale = axis.scale().orElse(heavy ? Scale.SYMLOG : Scale.LINEAR);
        double quartile = Quantiles.ofSorted(sizes, 0.25);
        double reach = sizes.length == 0 ? 1 : StrictMath.pow(10, Math.floor(StrictMath.log10(quartile)));
        AxisRange open = new AxisRange(axis, scale, reach, 0, 1);
        if (axis.range().length == 2) {
            if (scale == Scale.LOG && axis.range()[0] <= 0) {
                throw new InputException("the range of a log axis must be positive; use symlog");
            }
            return new AxisRange(axis, scale, reach, open.transform(axis.range()[0]), open.transform(axis.range()[1]));
        }
        boolean share = axis.traits().contains(Axis.Trait.SHARE);
        DoubleStream always = share
                ? DoubleStream.of(0, 1)
                : axis.traits().contains(Axis.Trait.FROM_ZERO) ? DoubleStream.of(0) : DoubleStream.empty();
        DoubleSummaryStatistics seen = DoubleStream.concat(Arrays.stream(values), always)
                .map(open::transform)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (seen.getCount() == 0 && scale == Scale.LOG) {
            throw new InputException(
                    "no value of '" + axis.title() + "' is positive, so it has no log axis; use symlog");
        }
        double low = seen.getCount() == 0 ? 0 : Math.max(seen.getMin(), -LARGEST);
        double high = seen.getCount() == 0 ? 0 : Math.min(seen.getMax(), LARGEST);
        if (high - low <= 1e-12 * Math.abs(high)) {
            double room = high == 0 || scale != Scale.LINEAR ? 1 : Math.abs(high) / 10;
            boolean floor = axis.traits().contains(Axis.Trait.FROM_ZERO) && low == 0;
            return new AxisRange(axis, scale, reach, low - (floor ? MARGIN : 1) * room, high + room);
        }
        double margin = axis.traits().contains(Axis.Trait.TIGHT) ? 0 : MARGIN * (high - low);
        // What has no place on the axis stands at its end, and needs room there to come before the least value.
        boolean below = Arrays.stream(values).anyMatch(value -> open.transform(value) == Double.NEGATIVE_INFINITY);
        return new AxisRange(axis, scale, reach, low - (below ? 2 * MARGIN * (high - low) : margin), high + margin);
    }

    double transform(double value) {
        return switch (scale) {
            case LINEAR -> value;
            case LOG -> StrictMath.log10(Math.max(value, 0));
            case SYMLOG ->
                Math.abs(value) <= linearReach
                        ? value / linearReach
                        : Math.copySign(1 + StrictMath.log10(Math.abs(value) / linearReach), value);
        };
    }

    /** Returns where a value lies, from 0 to 1 if it is on the axis. What has no place there stands at an end. */
    double share(double value) {
        double transformed = transform(value);
        if (Double.isInfinite(transformed)) {
            return transformed > 0 ? 0.992 : 0.008;
        }
        // Far outside, the direction is all that shows, and huge coordinates would stall the drawing of dashes.
        return Math.max(-20, Math.min(20, (transformed - low) / (high - low)));
    }

    String title() {
        if (scale == Scale.LINEAR) {
            return axis.title();
        }
        String remark = scale == Scale.LOG ? "log scale)" : "symmetric log scale)";
        return axis.title().matches(".* \\([^()]*\\)")
                ? axis.title().replaceFirst("\\)$", ", " + remark)
                : axis.title() + " (" + remark;
    }
}
