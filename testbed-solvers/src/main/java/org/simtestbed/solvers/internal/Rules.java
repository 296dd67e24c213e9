package org.simtestbed.solvers.internal;

import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.solver.Task;

/** Rules that tie a factor to another, or to the budget. */
public final class Rules {
    private Rules() {}

    /** Refuses a factor that does not exceed another. */
    public static void requireAbove(String name, double value, String otherName, double other) {
        if (!(value > other)) {
            throw InputException.about(
                    name,
                    "must be greater than " + otherName + ", " + Numbers.exact(other) + ", but is "
                            + Numbers.exact(value));
        }
    }

    /** Returns an objection if the budget cannot pay for a solver's first step. */
    public static Optional<String> unaffordable(Task task, long cost, String purpose) {
        return task.budget() < cost
                ? Optional.of("it needs a budget of at least " + cost + " for " + purpose)
                : Optional.empty();
    }
}
