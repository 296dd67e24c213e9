package org.simtestbed.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.problem.Simulation;
import org.simtestbed.problems.selection.Selection;
import org.simtestbed.random.Sources;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.allocation.AllocationRule;
import org.simtestbed.solvers.allocation.NormalSystem;
import org.simtestbed.solvers.allocation.Rates;
import org.simtestbed.solvers.allocation.ScoreSolver;
import org.simtestbed.solvers.allocation.Threshold;

/** Sets the exact allocation against the closed-form scores, and SCORE against its replications. Run it with -Xmx1g. */
public final class AllocationBenchmark {
    private static final int[] SYSTEMS = {3601, 36_101, 360_001};
    private static final int SYSTEMS_PER_ROUND = 1_000_000;
    private static final int ROUNDS = 8;
    private static final int LARGE_SYSTEMS = 21_026;
    private static final int LARGE_CONSTRAINTS = 100;
    private static final int LARGE_BUDGET = 1_000_000;

    private AllocationBenchmark() {}

    public static void main(String[] arguments) {
        timeAllocations();
        timeSolver();
    }

    private static void timeAllocations() {
        double previous = 0;
        for (int count : SYSTEMS) {
            List<NormalSystem> systems = systems(count);
            double scores = seconds(systems, Rates::scores);
            double exact = seconds(systems, rates -> rates.allocate(AllocationRule.EXACT));
            Stopwatch.print("scores of " + Numbers.count(count, "system"), 1000 * scores, "ms");
            Stopwatch.print("  the exact allocation", exact / scores, "times that");
            if (previous > 0) {
                Stopwatch.print("  which is", exact / previous, "times what a tenth of the systems take");
            }
            previous = exact;
        }
    }

    /** Returns the time from means and variances to a result, repeating small cases until they can be timed. */
    private static double seconds(List<NormalSystem> systems, Function<Rates, Object> result) {
        List<Threshold> thresholds = List.of(Threshold.atMost("g", 0));
        int calls = SYSTEMS_PER_ROUND / systems.size();
        Supplier<Integer> round = () -> IntStream.range(0, calls)
                .map(call -> result.apply(Rates.normal(systems, thresholds, Sense.MINIMIZE))
                        .hashCode())
                .sum();
        return Stopwatch.seconds(ROUNDS, round) / calls;
    }

    private static void timeSolver() {
        Problem problem = new Selection(new Selection.Options(LARGE_SYSTEMS, LARGE_CONSTRAINTS));
        Trial trial = Trial.of(problem, new ScoreSolver()).withBudget(LARGE_BUDGET);
        double alone = Stopwatch.seconds(ROUNDS, () -> replicate(problem));
        String budget = Numbers.count(LARGE_BUDGET, "replication");
        Stopwatch.print(budget + " with " + LARGE_CONSTRAINTS + " constraints", alone, "s");
        String what = "  SCORE on " + Numbers.count(LARGE_SYSTEMS, "system") + " with that budget, in a heap of "
                + (Runtime.getRuntime().maxMemory() >> 20) + " MB";
        Stopwatch.print(what, Stopwatch.seconds(ROUNDS, trial::run) / alone, "times that");
    }

    /** Takes the whole budget at one system and keeps no statistics, which is the least that it can cost. */
    private static double replicate(Problem problem) {
        Definition definition = problem.definition();
        Simulation simulation = problem.prepare(definition.initialSolution());
        Sources sources = Sources.at(new StreamIndex(0, 0, 0), definition.sources());
        Outcome outcome = new Outcome(definition, Set.of());
        for (int j = 0; j < LARGE_BUDGET; j++) {
            outcome.replicate(simulation, sources);
        }
        return outcome.objective();
    }

    private static List<NormalSystem> systems(int count) {
        Problem problem = new Selection(new Selection.Options(count, 1));
        double[] variances = {Selection.VARIANCE, Selection.VARIANCE};
        List<NormalSystem> systems = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
            ExactValues exact = problem.exact(new double[] {i}).orElseThrow();
            systems.add(new NormalSystem("s" + i, new double[] {exact.objective(), exact.constraints()[0]}, variances));
        }
        return systems;
    }
}
