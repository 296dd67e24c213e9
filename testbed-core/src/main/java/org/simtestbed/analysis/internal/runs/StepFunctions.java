package org.simtestbed.analysis.internal.runs;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The points at which curves over a budget, or over any other level, are evaluated. */
public final class StepFunctions {
    private static final int MOST_POINTS = 400;

    private StepFunctions() {}

    /** Returns the position of the last of some rising values that is at most a point, or −1. */
    public static int positionOf(double[] rising, double point) {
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
     * The array is used up.
     */
    public static double[] grid(double[] changes) {
        Arrays.sort(changes);
        int distinct = 0;
        for (double point : changes) {
            if (Double.isFinite(point) && (distinct == 0 || point != changes[distinct - 1])) {
                changes[distinct++] = point + 0.0;
            }
        }
        double[] all = Arrays.copyOf(changes, distinct);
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
