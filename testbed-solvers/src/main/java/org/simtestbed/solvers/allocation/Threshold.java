package org.simtestbed.solvers.allocation;

import org.simtestbed.InputException;
import org.simtestbed.internal.Numbers;

/** A stochastic constraint: a system meets it when the mean of that output is at most the value. */
public record Threshold(String constraint, double value) {
    public Threshold {
        if (!Double.isFinite(value)) {
            throw new InputException(
                    "the threshold of " + constraint + " must be a finite number, but is " + Numbers.exact(value));
        }
    }
}
