package org.simtestbed.problem;

import java.util.function.DoublePredicate;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;

/**
 * Checks of factors and of points, with messages that name the cause. A factor's own range belongs in its annotation;
 * {@link #factor}, {@link #above} and {@link #length} are for rules that tie it to other factors, and throw an
 * {@link InputException} that carries its key. The other checks are for {@link Problem#prepare}, since a solver may ask
 * for a point outside the domain, and throw an {@link IllegalArgumentException}.
 */
public final class Require {
    /** The most days, customers or other steps in one replication; more would exhaust memory or patience. */
    public static final int MOST_STEPS = 10_000_000;

    /** The largest shape of a gamma or beta variate; far beyond it, rounding decides which trial is accepted. */
    public static final double LARGEST_SHAPE = 1e9;

    private Require() {}

    /** Refuses a factor that breaks a rule. The complaint follows its name, as in "must add up to 1". */
    public static void factor(boolean holds, String name, String complaint) {
        if (!holds) {
            throw InputException.about(name, complaint);
        }
    }

    /** Refuses a factor that does not exceed another. */
    public static void above(String name, double value, String otherName, double other) {
        if (!(value > other)) {
            String rule = "must be greater than " + otherName + ", " + Numbers.exact(other);
            throw InputException.about(name, rule + ", but is " + Numbers.exact(value));
        }
    }

    /** Refuses a list of the wrong length. The reason completes "expected 3 entries, ...". */
    public static void length(String name, int found, int expected, String reason) {
        factor(found == expected, name, wrongLength(found, expected, reason));
    }

    /** Like {@link #length}, for a row of a matrix, counted from 0. */
    public static void rowLength(String name, int row, int found, int expected, String reason) {
        factor(found == expected, name, "row " + (row + 1) + ": " + wrongLength(found, expected, reason));
    }

    /** Refuses a point with a coordinate that is infinite or NaN. */
    public static void finite(double[] x) {
        coordinates(x, Double::isFinite, "a finite number");
    }

    /** Refuses a point with a coordinate that is not positive. */
    public static void positive(double[] x) {
        coordinates(x, value -> value > 0 && Double.isFinite(value), "a positive number");
    }

    /** Refuses a point with a negative coordinate. */
    public static void nonNegative(double[] x) {
        coordinates(x, value -> value >= 0 && Double.isFinite(value), "a number of at least 0");
    }

    /** Refuses a point whose coordinates are not counts. */
    public static void counts(double[] x) {
        coordinates(x, value -> value >= 0 && value % 1 == 0, "a whole number of at least 0");
    }

    private static void coordinates(double[] x, DoublePredicate allowed, String wanted) {
        for (int i = 0; i < x.length; i++) {
            if (!allowed.test(x[i])) {
                throw new IllegalArgumentException(
                        "the model needs x" + (i + 1) + " to be " + wanted + ", but it is " + Numbers.exact(x[i]));
            }
        }
    }

    private static String wrongLength(int found, int expected, String reason) {
        return "expected " + expected + (expected == 1 ? " entry, " : " entries, ") + reason + ", but found " + found;
    }
}
