package org.simtestbed.solver;

import java.util.Optional;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Sense;

/** A problem as a solver may know it: without its optimum, its exact values or a free simulation. */
public sealed class Task permits Search {
    final Definition definition;

    Task(Definition definition) {
        this.definition = definition;
    }

    /** Returns a solver's view of a problem. */
    public static Task of(Definition definition) {
        return new Task(definition);
    }

    /** Returns where solutions lie. */
    public final Domain domain() {
        return definition.domain();
    }

    /** Returns the number of variables. */
    public final int dimension() {
        return domain().dimension();
    }

    /** Returns a copy of the initial solution. */
    public final double[] initialSolution() {
        return definition.initialSolution();
    }

    /** Returns the number of replications that the whole run may take. */
    public final long budget() {
        return definition.budget();
    }

    /** Returns the number of stochastic constraints. */
    public final int constraintCount() {
        return definition.constraints().size();
    }

    /** Says whether the problem estimates gradients. */
    public final boolean hasGradients() {
        return definition.hasGradients();
    }

    /** Returns the problem's own sense, for reading factors in its units. Samples always show a minimization. */
    public final Sense sense() {
        return definition.sense();
    }

    /**
     * Returns an {@link Solver#objection objection} if the budget is less than a solver needs.
     *
     * @param purpose completes "it needs a budget of at least 30 for ..."
     */
    public final Optional<String> budgetObjection(long cost, String purpose) {
        return budget() < cost
                ? Optional.of("it needs a budget of at least " + cost + " for " + purpose)
                : Optional.empty();
    }
}
