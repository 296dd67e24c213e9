package org.simtestbed.solver;

import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.factor.internal.FactorComponent;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.StreamLayout;

/** One macroreplication of a solver on a problem, before any post-replication. Immutable. */
public final class Trial {
    final Problem problem;
    final Definition definition;
    final Solver solver;
    final boolean commonRandomNumbers;
    final StreamLayout layout;
    final int macroreplication;

    private Trial(
            Problem problem, Definition definition, Solver solver, boolean common, StreamLayout layout, int number) {
        this.problem = problem;
        this.definition = definition;
        this.solver = solver;
        commonRandomNumbers = common;
        this.layout = layout;
        macroreplication = number;
    }

    /**
     * Returns macroreplication 0 under seed 0, with the problem's own start and budget.
     *
     * @throws InputException if a factor of the problem or the solver is out of its range
     */
    public static Trial of(Problem problem, Solver solver) {
        FactorComponent.checkAll(problem.factors());
        FactorComponent.checkAll(solver.factors());
        return new Trial(problem, problem.definition(), solver, solver.commonRandomNumbers(), new StreamLayout(0), 0);
    }

    /** Returns this trial with another budget. */
    public Trial withBudget(long replications) {
        return new Trial(
                problem, definition.withBudget(replications), solver, commonRandomNumbers, layout, macroreplication);
    }

    /** Returns this trial with another initial solution. */
    public Trial startingAt(double... x) {
        return new Trial(problem, definition.startingAt(x), solver, commonRandomNumbers, layout, macroreplication);
    }

    /** Returns this trial with common random numbers across samples turned on or off. */
    public Trial withCommonRandomNumbers(boolean common) {
        return new Trial(problem, definition, solver, common, layout, macroreplication);
    }

    /** Returns this trial on the streams of another seed and macroreplication. */
    public Trial onStreams(int seed, int number) {
        return new Trial(problem, definition, solver, commonRandomNumbers, new StreamLayout(seed), number);
    }

    /** Returns why the solver cannot take the problem, or nothing if it can. */
    public Optional<String> objection() {
        Task task = Task.of(definition);
        return solver.scope().objection(task).or(() -> solver.objection(task));
    }

    /**
     * Runs the solver. What it or the simulation throws passes through.
     *
     * @throws InputException if the start is outside the domain or the solver does not fit the problem
     */
    public History run() {
        definition.domain().violation(definition.initialSolution()).ifPresent(cause -> {
            throw InputException.about("initial_solution", cause);
        });
        objection().ifPresent(cause -> {
            throw new InputException(solver.id() + " does not fit " + problem.id() + ": " + cause);
        });
        return new Search(this).run(solver);
    }
}
