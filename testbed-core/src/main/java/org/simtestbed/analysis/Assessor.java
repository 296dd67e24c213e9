package org.simtestbed.analysis;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Score;
import org.simtestbed.internal.Workers;

/** Judges the stored runs of one problem. This is the part of an analysis that reads raw replications. */
final class Assessor {
    private static final double[] NOT_RESAMPLED = {};

    private final Results results;
    private final Manifest.ProblemInfo problem;
    private final Protocol protocol;
    private final Baseline baseline;
    private final Bootstrap bootstrap;
    private final FeasibilityOptions options;

    Assessor(
            Results results,
            Manifest.ProblemInfo problem,
            Baseline baseline,
            AnalysisOptions analysis,
            Bootstrap bootstrap) {
        this.results = results;
        this.problem = problem;
        this.baseline = baseline;
        this.bootstrap = bootstrap;
        protocol = results.manifest().protocol();
        options = FeasibilityOptions.DEFAULT
                .withScore(Score.DEFAULT
                        .withNorm(analysis.norm())
                        .withScales(problem.yardsticks().constraintScales().orElse(new double[0])))
                .withConfidence(analysis.confidence())
                .withResamples(analysis.resamples());
    }

    /** Returns the runs of each solver on the problem, in the order of the manifest. */
    List<List<Trajectory>> trajectories(int threads) {
        List<Manifest.Pair> pairs = results.manifest().pairsOn(problem);
        Optional<Assessment> start = baseline.start()
                .flatMap(Baseline.Anchor::evaluation)
                .map(evaluation -> assess(evaluation, () -> evaluation, optionsFor(0), 0));
        int runs = protocol.macroreplications();
        List<Trajectory> all =
                Workers.map(pairs.size() * runs, threads, k -> trajectory(pairs.get(k / runs), k % runs, start));
        return IntStream.range(0, pairs.size())
                .mapToObj(k -> all.subList(k * runs, (k + 1) * runs))
                .toList();
    }

    private Trajectory trajectory(Manifest.Pair pair, int macroreplication, Optional<Assessment> start) {
        Run run = results.run(pair, macroreplication);
        StoredRun stored = new StoredRun(pair, run);
        FeasibilityOptions shared = optionsFor(macroreplication);
        Map<Evaluation, Assessment> assessed = new HashMap<>();
        List<Trajectory.Step> steps = new ArrayList<>();
        for (Run.Step step : run.steps()) {
            int position = steps.size();
            steps.add(new Trajectory.Step(
                    step.budget(),
                    assessed.computeIfAbsent(
                            step.solution(),
                            solution -> assess(solution, () -> stored.solution(position), shared, macroreplication))));
        }
        return new Trajectory(run, steps, start);
    }

    private Assessment assess(
            Evaluation solution, Supplier<Evaluation> source, FeasibilityOptions shared, int macroreplication) {
        return new Assessment(
                solution,
                source,
                baseline,
                shared,
                protocol.crnAcrossMacroreps() || macroreplication == 0
                        ? bootstrap.resampledMeans(solution)
                        : NOT_RESAMPLED);
    }

    private FeasibilityOptions optionsFor(int macroreplication) {
        return options.withSeed(protocol.seed(), protocol.crnAcrossMacroreps() ? 0 : macroreplication);
    }

    /** A run that stays in memory while there is room, and is read again when there was not. */
    private final class StoredRun {
        private final Manifest.Pair pair;
        private final int macroreplication;
        private final int steps;
        private SoftReference<Run> held;

        StoredRun(Manifest.Pair pair, Run run) {
            this.pair = pair;
            macroreplication = run.macroreplication();
            steps = run.steps().size();
            held = new SoftReference<>(run);
        }

        synchronized Evaluation solution(int step) {
            Run run = held.get();
            if (run == null) {
                run = results.run(pair, macroreplication);
                held = new SoftReference<>(run);
            }
            if (run.steps().size() != steps) {
                throw new InputException("the stored runs of " + pair.solver() + " on " + pair.problem()
                        + " changed during the analysis");
            }
            return run.steps().get(step).solution();
        }
    }
}
