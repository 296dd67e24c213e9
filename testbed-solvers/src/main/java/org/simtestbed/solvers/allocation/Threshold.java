package org.simtestbed.solvers.allocation;

import org.simtestbed.InputException;
import org.simtestbed.Numbers;

/**
 * A stochastic constraint: a bound on the mean of an output. A mean equal to the value meets it.
 *
 * @param lower whether the mean must be at least the value, rather than at most
 */
public record Threshold(String constraint, double value, boolean lower) {
    public Threshold {
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "the threshold of " + constraint + " must be a finite number, but is " + Numbers.exact(value));
        }
    }

    /** Returns the constraint that a mean is at most a value. */
    public static Threshold atMost(String constraint, double value) {
        return new Threshold(constraint, value, false);
    }

    /** Returns the constraint that a mean is at least a value. */
    public static Threshold atLeast(String constraint, double value) {
        return new Threshold(constraint, value, true);
    }

    /** Returns the constraint as in {@code late <= 0.2}. */
    @Override
    public String toString() {
        return constraint + (lower ? " >= " : " <= ") + Numbers.exact(value);
    }
}
