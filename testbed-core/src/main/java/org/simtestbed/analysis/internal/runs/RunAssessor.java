package org.simtestbed.analysis.internal.runs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.Assessment;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.ConstraintStatus;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Score;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.problem.ExactValues;

/**
 * Judges the stored runs of one problem from their raw replications.
 *
 * <p>Past {@link #MOST_JUDGED_SINGLY} runs they are judged in bulk: all are resampled at the same rows, the posterior and
 * plug-in probabilities stop at a standard error of 0.004, and the expected score comes from 100 pairs of draws.
 */
public final class RunAssessor {
    /** With more runs than this on problems with stochastic constraints, their solutions are judged in bulk. */
    public static final int MOST_JUDGED_SINGLY = 10_000;

    /** A run with what is kept of it. If it has a score, that includes each constraint at its final solution. */
    public record Assessed(Run run, RunProgress progress, List<ConstraintStatus> constraints) {}

    private final Baseline baseline;
    private final boolean commonStreams;
    private final FeasibilityOptions options;
    private final boolean everyInterval;
    private final boolean checked;
    private final double tolerance;
    private final Optional<RunProgress.Solution> start;

    /** Takes the options that {@link #optionsOf} gives. */
    public RunAssessor(
            Manifest.ProblemInfo problem,
            Protocol protocol,
            Baseline baseline,
            FeasibilityOptions common,
            AnalysisOptions analysis) {
        this.baseline = baseline;
        commonStreams = protocol.crnAcrossMacroreps();
        options = common.withScore(common.score()
                .withScales(problem.yardsticks().constraintScales().orElse(new double[0])));
        everyInterval = needsIntervals(analysis);
        checked = protocol.isChecked();
        tolerance = analysis.feasibilityTolerance();
        start = start().map(solution -> kept(solution, Assessment.judge(solution, optionsFor(0)), everyInterval));
    }

    /** Returns the options that all problems of an experiment start from, and through which they share resamples. */
    public static FeasibilityOptions optionsOf(Manifest manifest, AnalysisOptions analysis) {
        FeasibilityOptions options = FeasibilityOptions.DEFAULT
                .withScore(Score.DEFAULT.withNorm(analysis.norm()))
                .withConfidence(analysis.confidence())
                .withInterval(analysis.interval())
                .withResamples(analysis.resamples())
                .withSeed(manifest.protocol().seed(), 0);
        long pairs = manifest.problems().stream()
                .filter(problem -> !problem.constraints().isEmpty())
                .mapToLong(problem -> manifest.pairsOn(problem).size())
                .sum();
        return pairs * manifest.protocol().macroreplications() > MOST_JUDGED_SINGLY ? options.inBulk() : options;
    }

    /** Says whether the standard judges by the score's interval. */
    public static boolean needsIntervals(AnalysisOptions analysis) {
        return analysis.feasible() == Standard.PLAUSIBLE || analysis.feasible() == Standard.PROVEN;
    }

    /** Returns a solution's sequential check, if it has constraints and the protocol has checks. */
    public Optional<FeasibilityCheck> check(Evaluation solution) {
        return check(solution, tolerance);
    }

    public Optional<FeasibilityCheck> check(Evaluation solution, double allowed) {
        return checked ? solution.check(options, allowed) : Optional.empty();
    }

    public Score score() {
        return options.score();
    }

    public double tolerance() {
        return tolerance;
    }

    public double confidence() {
        return options.confidence();
    }

    /** Returns the replications of the initial solution. */
    public Optional<Evaluation> start() {
        return baseline.start().flatMap(Baseline.Anchor::evaluation);
    }

    public FeasibilityOptions optionsFor(int macroreplication) {
        return options.withPart(commonStreams ? 0 : macroreplication);
    }

    /** Judges a run. Scores get their costly intervals at the final solution, and elsewhere if the standard needs them. */
    Assessed assess(Run run) {
        if (run.hasFailed()) {
            return new Assessed(run, RunProgress.FAILED, List.of());
        }
        FeasibilityOptions shared = optionsFor(run.macroreplication());
        Optional<Feasibility> ending = Assessment.judge(run.solution(), shared);
        RunProgress.Solution last = kept(run.solution(), ending, true);
        Map<Evaluation, RunProgress.Solution> known = new HashMap<>();
        known.put(run.solution(), everyInterval ? last : last.withoutInterval());
        boolean late = run.steps().get(0).budget() > 0;
        long[] budgets = new long[run.steps().size() + (late ? 1 : 0)];
        List<RunProgress.Solution> path = new ArrayList<>();
        for (Run.Step step : run.steps()) {
            RunProgress.Solution kept = known.computeIfAbsent(
                    step.solution(), solution -> kept(solution, Assessment.judge(solution, shared), everyInterval));
            if (late && path.isEmpty()) {
                path.add(start.orElse(kept));
            }
            budgets[path.size()] = step.budget();
            path.add(kept);
        }
        path.set(path.size() - 1, last);
        List<ConstraintStatus> constraints =
                ending.map(Feasibility::constraints).orElse(List.of());
        return new Assessed(run, new RunProgress(run.used(), budgets, path, late, tolerance), constraints);
    }

    private RunProgress.Solution kept(Evaluation solution, Optional<Feasibility> judged, boolean withInterval) {
        return new RunProgress.Solution(
                solution.mean(),
                solution.exact().map(ExactValues::objective).orElse(Double.NaN),
                solution.constraintCount() > 0,
                judged.map(Feasibility::score).orElse(Double.NaN),
                withInterval ? judged.map(Feasibility::scoreInterval).orElse(Interval.NONE) : Interval.NONE,
                check(solution),
                solution.placement(),
                baseline.start().filter(anchor -> solution.isAt(anchor.x())).isPresent(),
                baseline.optimum().filter(anchor -> solution.isAt(anchor.x())).isPresent());
    }
}
