package org.simtestbed.problem;

import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;

/** A problem made of functions, as {@link Problem#minimize} starts it. Immutable. */
public final class FunctionProblem implements Problem {
    private final String id;
    private final Definition definition;
    private final NoisyFunction objective;
    private final List<NoisyFunction> constraints;

    FunctionProblem(String id, Definition definition, NoisyFunction objective, List<NoisyFunction> constraints) {
        this.id = id;
        this.definition = definition;
        this.objective = objective;
        this.constraints = constraints;
    }

    /** Returns this problem under a name, for tables and figures. */
    public FunctionProblem named(String name) {
        return new FunctionProblem(name, definition, objective, constraints);
    }

    /** Returns this problem with an initial solution. */
    public FunctionProblem startingAt(double... x) {
        return new FunctionProblem(id, definition.startingAt(x), objective, constraints);
    }

    /** Returns this problem with a budget of so many replications. */
    public FunctionProblem withBudget(long replications) {
        return new FunctionProblem(id, definition.withBudget(replications), objective, constraints);
    }

    /** Returns this problem with functions that may be NaN or infinite. Otherwise such a value fails the run. */
    public FunctionProblem withNonFiniteAllowed() {
        return new FunctionProblem(id, definition.withNonFiniteAllowed(), objective, constraints);
    }

    /** Returns this problem with the further constraint E[function] ≤ 0, which gets a random source of its own. */
    public FunctionProblem subjectTo(String name, NoisyFunction function) {
        List<String> names = Lists.concat(definition.constraints(), List.of(name));
        Definition wider = definition.withConstraints(names).withSources(1 + names.size());
        Stream<NoisyFunction> functions = Stream.concat(constraints.stream(), Stream.of(function));
        return new FunctionProblem(id, wider, objective, functions.toList());
    }

    /** Returns this problem with some of its constraints declared to have no noise. */
    public FunctionProblem withExactConstraints(String... names) {
        return new FunctionProblem(id, definition.withExactConstraints(List.of(names)), objective, constraints);
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public Definition definition() {
        return definition;
    }

    @Override
    public Simulation prepare(double[] x) {
        return (random, outcome) -> {
            outcome.setObjective(objective.observe(x, random.get(0)));
            for (int j = 0; j < constraints.size(); j++) {
                outcome.setConstraint(j, constraints.get(j).observe(x, random.get(j + 1)));
            }
        };
    }
}
