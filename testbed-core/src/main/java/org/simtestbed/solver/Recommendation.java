package org.simtestbed.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.simtestbed.Numbers;

/** A solver's answer after so many replications. Two are equal when their budgets and coordinates are. */
public record Recommendation(long budget, double[] x) {
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Recommendation that && budget == that.budget && Arrays.equals(x, that.x);
    }

    @Override
    public int hashCode() {
        return 31 * Long.hashCode(budget) + Arrays.hashCode(x);
    }

    @Override
    public String toString() {
        return "(" + Numbers.join(x, ", ") + ") at " + budget;
    }
}
