package org.simtestbed.solvers;

import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** Short runs in which every built-in problem and solver takes part. */
final class ShortRuns {
    private ShortRuns() {}

    /** Returns ids: each problem with random search, and each solver with the first of a few problems that it fits. */
    static Stream<Arguments> all() {
        return Stream.concat(
                ServiceLoader.load(Problem.class).stream()
                        .map(problem -> Arguments.of(problem.get().id(), "RNDSRCH")),
                ServiceLoader.load(Solver.class).stream()
                        .map(ServiceLoader.Provider::get)
                        .map(solver -> Arguments.of(problemFor(solver), solver.id())));
    }

    static History run(Problem problem, Solver solver) {
        return trial(problem, solver).run();
    }

    private static Trial trial(Problem problem, Solver solver) {
        return Trial.of(problem, solver).withBudget(solver.id().equals("RNDSRCH") ? 40 : 5000);
    }

    private static String problemFor(Solver solver) {
        return Stream.of("PARAMESTI-1", "EXAMPLE-2", "MM1-DISCRETE-1", "FACSIZE-1")
                .filter(id -> trial(BuiltIn.problem(id), solver).objection().isEmpty())
                .findFirst()
                .orElseThrow(() -> new AssertionError(solver.id() + " fits none of them"));
    }
}
