package org.simtestbed.bench;

import static org.simtestbed.bench.Stopwatch.wallSeconds;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.internal.StaleRuns;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.engine.ThreadRunner;
import org.simtestbed.internal.store.Computation;
import org.simtestbed.internal.store.RunFiles;
import org.simtestbed.store.ResultsFolder;

/** Sets the time that checking stored runs takes against the time that computing them took. */
public final class StaleCheckBenchmark {
    private static final int ROUNDS = 3;

    private StaleCheckBenchmark() {}

    /** Takes the file of the mix, the folder of the example plug-ins, and an empty folder for results. */
    public static void main(String[] arguments) throws IOException {
        Path plugins = Path.of(arguments[1]);
        Path results = Path.of(arguments[2]);
        Catalog catalog =
                Catalog.load(List.of(plugins.resolve("PyNewsvendor.py"), plugins.resolve("SciPyMinimize.py")));
        compare("built-ins", MixExperiment.read(Path.of(arguments[0])), results.resolve("mix"));
        compare("a Python problem", pair(catalog, "PyNewsvendor", "RNDSRCH"), results.resolve("problem"));
        compare("a Python solver", pair(catalog, "SSCONT-1", "SciPyMinimize"), results.resolve("solver"));
    }

    private static Experiment pair(Catalog catalog, String problem, String solver) {
        return Experiment.of(List.of(catalog.problem(problem, List.of())))
                .solvers(List.of(catalog.solver(solver, List.of())));
    }

    // Wall time on one thread, since plug-ins work in other processes; the least of some rounds.
    private static void compare(String what, Experiment experiment, Path folder) {
        Experiment serial = experiment.threads(1);
        double computing = Double.POSITIVE_INFINITY;
        double checking = Double.POSITIVE_INFINITY;
        double resuming = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            ResultsFolder results = ResultsFolder.at(folder);
            computing =
                    Math.min(computing, wallSeconds(() -> results.recomputing().run(serial)));
            checking = Math.min(checking, wallSeconds(() -> check(Computation.plan(experiment), folder)));
            resuming = Math.min(resuming, wallSeconds(() -> results.run(serial)));
        }
        Stopwatch.print(what + ", computing", computing, "s");
        Stopwatch.print(what + ", checking", checking / computing, "of that");
        Stopwatch.print(what + ", checking and reading all runs", resuming / computing, "of that");
    }

    private static void check(Plan plan, Path folder) {
        try (Runner runner = new ThreadRunner()) {
            StaleRuns stale =
                    StaleRuns.find(plan, new RunFiles(folder, plan.manifest(), warning -> {}), Shard.WHOLE, runner, 1);
            if (!stale.pairings().isEmpty()) {
                throw new IllegalStateException(stale.notices().toString());
            }
        }
    }
}
