package org.simtestbed.solvers.internal;

import org.simtestbed.InputException;
import org.simtestbed.internal.Numbers;

/** Rules that tie one factor to another. */
public final class Rules {
    private Rules() {}

    /** Refuses a factor that does not exceed another. */
    public static void requireAbove(String name, double value, String otherName, double other) {
        if (!(value > other)) {
            throw new InputException(name + ": must be greater than " + otherName + ", " + Numbers.exact(other)
                    + ", but is " + Numbers.exact(value));
        }
    }
}
