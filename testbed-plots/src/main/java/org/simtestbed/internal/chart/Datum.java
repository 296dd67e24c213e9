package org.simtestbed.internal.chart;

import java.util.List;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Lists;

/** One point of a mark, and one row of its figure's CSV. What it does not have is NaN or empty. */
public record Datum(double x, double y, Interval across, Interval upright, double value, String label) {
    public static Datum at(double x, double y) {
        return new Datum(x, y, Interval.NONE, Interval.NONE, Double.NaN, "");
    }

    public static Datum at(double x, Estimate y) {
        return at(x, y.value()).withY(y.interval());
    }

    /** Returns a datum for each point of a curve. */
    public static List<Datum> along(Curve curve) {
        return Lists.of(curve.x().length, k -> at(curve.x()[k], curve.y().get(k)));
    }

    public boolean isDefined() {
        return !Double.isNaN(x) && !Double.isNaN(y);
    }

    public Datum withX(Interval interval) {
        return new Datum(x, y, interval, upright, value, label);
    }

    public Datum withY(Interval interval) {
        return new Datum(x, y, across, interval, value, label);
    }

    /** Sets what the colour of a shaded step, or the thickness of an arrow, stands for. */
    public Datum withValue(double shown) {
        return new Datum(x, y, across, upright, shown, label);
    }

    /** Sets the name that is written beside the point. */
    public Datum named(String name) {
        return new Datum(x, y, across, upright, value, name);
    }

    public Datum transposed() {
        return new Datum(y, x, upright, across, value, label);
    }
}
