package org.simtestbed.solver;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Sense;

/**
 * What one solver hands to another through {@link Search#solve}: its own problem, with another start, a part of the
 * budget or a changed objective. Immutable.
 */
public final class Subproblem {
    final Definition definition;
    final @Nullable Penalty penalty;
    private final Task whole;

    private Subproblem(Task whole, Definition definition, @Nullable Penalty penalty) {
        this.whole = whole;
        this.definition = definition;
        this.penalty = penalty;
    }

    /** Returns a task as it is, with its start and its whole budget. */
    public static Subproblem of(Task task) {
        return new Subproblem(task, task.definition, null);
    }

    /** Returns this subproblem with another budget, of at least 1. */
    public Subproblem withBudget(long replications) {
        return new Subproblem(whole, definition.withBudget(replications), penalty);
    }

    /** Returns this subproblem with another initial solution. */
    public Subproblem startingAt(double... x) {
        return new Subproblem(whole, definition.startingAt(x), penalty);
    }

    /** Returns this subproblem with a penalty in its objective. It then has no stochastic constraints or gradients. */
    public Subproblem penalizedBy(Penalty added) {
        Domain domain = whole.domain();
        Definition plain = whole.sense() == Sense.MINIMIZE ? Definition.minimize(domain) : Definition.maximize(domain);
        return new Subproblem(
                whole, plain.startingAt(definition.initialSolution()).withBudget(definition.budget()), added);
    }

    /** Says whether its objective has a penalty. */
    public boolean isPenalized() {
        return penalty != null;
    }

    /** Returns why a solver cannot take this subproblem, as an {@link Solver#objection objection} that names it. */
    public Optional<String> objection(Solver solver) {
        Task task = Task.of(definition);
        String share = task.budget() < whole.budget() ? " (its part of the budget is " + task.budget() + ")" : "";
        return task.domain()
                .violation(task.initialSolution())
                .map(cause -> "its start is outside the domain: " + cause)
                .or(() -> solver.scope().objection(task))
                .or(() -> solver.objection(task).map(cause -> cause + share))
                .map(cause -> "its inner solver " + solver.id() + " does not fit: " + cause);
    }

    boolean isPartOf(Task task) {
        return whole.equals(task);
    }
}
