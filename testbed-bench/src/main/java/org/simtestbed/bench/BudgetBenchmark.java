package org.simtestbed.bench;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/**
 * Measures each solver's own work on every built-in problem that it fits, at the default budget and at ten times that.
 * The model's time is left out by repeating each run on its recorded outputs.
 */
public final class BudgetBenchmark {
    // Shorter times are mostly those of the clock and the compiler, and their ratios say nothing.
    private static final double MEASURABLE_SECONDS = 0.05;
    private static final int ROUNDS = 5;

    private record Cost(String problem, double seconds, double tenfoldSeconds) {
        double growth() {
            return tenfoldSeconds / seconds;
        }
    }

    private BudgetBenchmark() {}

    /** Takes the ids of some solvers, or nothing for all. */
    public static void main(String[] arguments) {
        Catalog catalog = Catalog.load();
        List<Solver> solvers = arguments.length == 0
                ? catalog.solvers()
                : Stream.of(arguments)
                        .map(id -> catalog.solver(id, List.of()).solver())
                        .toList();
        for (Solver solver : solvers) {
            List<Cost> costs = catalog.problems().stream()
                    .filter(problem -> Trial.of(problem, solver).objection().isEmpty())
                    .map(problem ->
                            new Cost(problem.id(), ownSeconds(problem, solver, 1), ownSeconds(problem, solver, 10)))
                    .toList();
            costs.stream()
                    .max(Comparator.comparingDouble(Cost::seconds))
                    .ifPresent(cost -> Stopwatch.print(
                            solver.id() + ", most own work, on " + cost.problem(), cost.seconds(), "s"));
            costs.stream()
                    .filter(cost -> cost.tenfoldSeconds() >= MEASURABLE_SECONDS)
                    .max(Comparator.comparingDouble(Cost::growth))
                    .ifPresent(cost -> Stopwatch.print(
                            solver.id() + ", steepest growth, to " + Numbers.rounded(cost.tenfoldSeconds(), 2)
                                    + " s on " + cost.problem(),
                            cost.growth(),
                            "times"));
        }
    }

    private static double ownSeconds(Problem problem, Solver solver, int multiple) {
        RecordedProblem recorded = new RecordedProblem(problem);
        Trial trial = Trial.of(recorded, solver)
                .withBudget(multiple * problem.definition().budget());
        History first = trial.run();
        Supplier<History> repeat = () -> {
            recorded.rewind();
            History again = trial.run();
            if (!again.equals(first)) {
                throw new IllegalStateException(solver.id() + " took another path on the outputs of " + problem.id());
            }
            return again;
        };
        double once = Stopwatch.seconds(1, repeat);
        return Math.min(once, Stopwatch.seconds((int) Math.min(ROUNDS, 1 / once), repeat));
    }
}
