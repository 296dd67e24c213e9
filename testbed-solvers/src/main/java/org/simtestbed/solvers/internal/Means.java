package org.simtestbed.solvers.internal;

import java.util.Arrays;

/** Compares objective values so that NaN is worse than every number. */
public final class Means {
    private Means() {}

    /** Says whether a value is strictly better than another. */
    public static boolean below(double value, double other) {
        return !Double.isNaN(value) && (Double.isNaN(other) || value < other);
    }

    /** Says whether a value is a number and no worse than another. */
    public static boolean atMost(double value, double other) {
        return value == other || below(value, other);
    }

    /** Orders values from the best to the worst. */
    public static int compare(double value, double other) {
        return below(value, other) ? -1 : below(other, value) ? 1 : 0;
    }

    /** Returns the position of the first of the best values. */
    public static int firstLeast(double[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            if (below(values[i], values[least])) {
                least = i;
            }
        }
        return least;
    }

    /** Returns values that a model can fit: NaN and +∞ become the worst finite one, and −∞ the best. */
    public static double[] forModelling(double[] values) {
        double best = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        double worst = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        return Vectors.of(values.length, i -> values[i] <= worst ? Math.max(values[i], best) : worst);
    }
}
