package org.simtestbed.bench;

import java.util.List;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** Sets the CPU time of a run of every solver against that of a run with a tenth of the budget. */
public final class BudgetBenchmark {
    private static final int BUDGET = 10_000;
    // A solver meets the first of these that it fits. They are cheap, so that its own work shows.
    private static final List<String> PROBLEMS = List.of("SAN-1", "QUADRATIC-1", "EXAMPLE-2", "SELECTION-1");

    private BudgetBenchmark() {}

    /** Takes the ids of a solver and a problem, or nothing for all solvers. */
    public static void main(String[] arguments) {
        Catalog catalog = Catalog.load();
        if (arguments.length == 2) {
            Solver solver = catalog.solver(arguments[0], List.of()).solver();
            compare(catalog.problem(arguments[1], List.of()).problem(), solver);
            return;
        }
        for (Solver solver : catalog.solvers()) {
            PROBLEMS.stream()
                    .map(id -> catalog.problem(id, List.of()).problem())
                    .filter(problem -> Trial.of(problem, solver)
                            .withBudget(BUDGET)
                            .objection()
                            .isEmpty())
                    .findFirst()
                    .ifPresentOrElse(
                            problem -> compare(problem, solver),
                            () -> System.out.println(solver.id() + " fits none of " + PROBLEMS));
        }
    }

    private static void compare(Problem problem, Solver solver) {
        Trial small = Trial.of(problem, solver).withBudget(BUDGET);
        Trial large = small.withBudget(10L * BUDGET);
        long start = System.nanoTime();
        long used = large.run().used();
        int rounds = (int) Math.min(20, 1 + 1e9 / (System.nanoTime() - start));
        double longer = Stopwatch.seconds(rounds, large::run);
        double shorter = Stopwatch.seconds(rounds, small::run);
        String pair = solver.id() + " on " + problem.id();
        String cost = Numbers.rounded(1000 * longer, 3) + " ms for " + used + " replications";
        Stopwatch.print(pair + ", " + cost + " against " + small.run().used(), longer / shorter, "times as long");
    }
}
