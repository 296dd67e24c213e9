package org.simtestbed.analysis;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A step function with intervals: each estimate holds from its x up to the next. */
public record Curve(double[] x, List<Estimate> y) {
    private static final int MOST_POINTS = 400;

    /** Returns the estimate that holds at a point; none before the first. */
    public Estimate at(double point) {
        int position = positionOf(x, point);
        return position < 0 ? Estimate.NONE : y.get(position);
    }

    /** Returns the position of the last of some rising values that is at most a point, or −1. */
    static int positionOf(double[] rising, double point) {
        int low = 0;
        int high = rising.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rising[middle] <= point) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low - 1;
    }

    /**
     * Returns where to evaluate a curve that changes at the given points: at all of them, if they are few. Of many it
     * keeps some spread evenly by rank and some by value, so that the cost of a curve grows only linearly with the runs.
     */
    static double[] grid(DoubleStream changes) {
        double[] all = changes.filter(Double::isFinite)
                .map(point -> point + 0.0)
                .sorted()
                .distinct()
                .toArray();
        if (all.length <= MOST_POINTS) {
            return all;
        }
        int half = MOST_POINTS / 2;
        double range = all[all.length - 1] - all[0];
        return IntStream.range(0, half)
                .flatMap(k -> IntStream.of(
                        (int) ((long) k * (all.length - 1) / (half - 1)), positionOf(all, all[0] + range * k / half)))
                .sorted()
                .distinct()
                .mapToDouble(position -> all[position])
                .toArray();
    }
}
