package org.simtestbed.solver;

import java.util.Optional;
import java.util.ServiceLoader;
import org.simtestbed.factor.Configurable;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;

/**
 * A method of simulation optimization.
 *
 * <p>An instance is shared by all threads, so the state of a run lives in {@link #solve} and what it creates. To be
 * found by id, a class is registered as a {@link ServiceLoader} provider of this interface. Every solver has the factor
 * {@code crn_across_solns}, which its own record does not declare.
 */
@FunctionalInterface
public interface Solver extends Configurable {
    /**
     * Searches for a minimum and recommends solutions on the way. It need not watch the budget: the first request that
     * does not fit ends the run. A solver that returns of its own accord should say why, by {@link Search#stopping}.
     */
    void solve(Search search);

    /** Returns the kinds of problem that the solver takes; by default all. */
    default Scope scope() {
        return new Scope(Variables.MIXED, Constraints.STOCHASTIC);
    }

    /**
     * Returns why the solver cannot take a problem that is within its scope, such as too small a budget. It is asked
     * before anything runs, and its answer reads like "it needs finite bounds".
     */
    default Optional<String> objection(Task task) {
        return Optional.empty();
    }

    /**
     * Returns what the user should know before the solver runs on a problem that it takes, such as that its own work
     * will be long, and what would help. The answer completes "DASSO on WEIGHTED-1: ...". It must depend on the task and
     * the factors alone, and never on a clock.
     */
    default Optional<String> warning(Task task) {
        return Optional.empty();
    }

    /** Returns the default of {@code crn_across_solns}: whether all samples read the same random numbers. */
    default boolean commonRandomNumbers() {
        return true;
    }

    /** Says whether the solver reads gradients. If it does not, they are not computed and read as zero. */
    default boolean usesGradients() {
        return true;
    }
}
