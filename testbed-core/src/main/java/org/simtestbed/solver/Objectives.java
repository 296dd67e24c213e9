package org.simtestbed.solver;

import java.util.Arrays;
import org.simtestbed.math.Vectors;

/** Compares objective values as a {@link Sample} shows them: less is better, and NaN is worse than every number. */
public final class Objectives {
    private Objectives() {}

    /** Says whether a value is strictly better than another. */
    public static boolean isBetter(double value, double other) {
        return !Double.isNaN(value) && (Double.isNaN(other) || value < other);
    }

    /** Says whether a value is a number and no worse than another. */
    public static boolean isNoWorse(double value, double other) {
        return value == other || isBetter(value, other);
    }

    /** Orders values from the best to the worst. */
    public static int compare(double value, double other) {
        return isBetter(value, other) ? -1 : isBetter(other, value) ? 1 : 0;
    }

    /** Returns the position of the first of the best values. */
    public static int indexOfBest(double[] values) {
        int least = 0;
        for (int i = 1; i < values.length; i++) {
            if (isBetter(values[i], values[least])) {
                least = i;
            }
        }
        return least;
    }

    /** Returns values that a model can fit: NaN and +∞ become the worst finite one, and −∞ the best. */
    public static double[] madeFinite(double[] values) {
        double best = Arrays.stream(values).filter(Double::isFinite).min().orElse(0);
        double worst = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
        return Vectors.of(values.length, i -> values[i] <= worst ? Math.max(values[i], best) : worst);
    }
}
