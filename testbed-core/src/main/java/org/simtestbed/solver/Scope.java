package org.simtestbed.solver;

import java.util.Optional;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;

/**
 * The kinds of problem that a solver takes.
 *
 * @param variables the kind that all variables must be; {@code MIXED} takes any
 * @param constraints the hardest class that it takes
 */
public record Scope(Variables variables, Constraints constraints) {
    /** Returns why a problem lies outside this scope, or nothing if it lies inside. */
    public Optional<String> objection(Task task) {
        Variables found = task.domain().variables();
        if (variables != Variables.MIXED && variables != found) {
            return Optional.of(
                    "it needs " + Names.of(variables) + " variables, and the problem's are " + Names.of(found));
        }
        Constraints hardest = task.definition.constraintClass();
        return hardest.compareTo(constraints) > 0
                ? Optional.of("it does not handle " + Names.of(hardest) + " constraints")
                : Optional.empty();
    }
}
