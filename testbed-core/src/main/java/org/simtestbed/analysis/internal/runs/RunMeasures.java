package org.simtestbed.analysis.internal.runs;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.analysis.Quantity;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.intervals.Bootstrap.Resample;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.math.Vectors;

/** Measures one pair's runs: in the data or, given the {@link ResampledMeans}, in a resample. */
public record RunMeasures(ProblemContext context, PairRuns runs, double[][][] sharedMeans) {
    private static final double[][][] NOT_RESAMPLED = {};

    /** Something of one step of a run, in a resample. */
    public interface OfStep {
        double of(int run, int step, int resample);
    }

    /** Something of a run, in a resample. */
    public interface OfRun {
        double of(int run, int resample);
    }

    /** Makes the measures of the data as they are. */
    public RunMeasures(ProblemContext context, PairRuns runs) {
        this(context, runs, NOT_RESAMPLED);
    }

    /** Returns measures for the resamples too, which may have to read runs again. Hold them only while they are used. */
    public RunMeasures resampled() {
        return new RunMeasures(context, runs, runs.resampledMeans().get());
    }

    /** Returns the most memory that {@link #resampled} takes. */
    public long resampledBytes() {
        return runs.resampledMeans().bytes();
    }

    /** Returns the number of runs whose final solution meets a standard. */
    public long feasibleAtEnd(Standard standard) {
        double tolerance = context.options().feasibilityTolerance();
        return runs.count(
                run -> !run.hasFailed() && run.isFeasible(run.last(), run.margin(run.last(), standard), tolerance));
    }

    /** Returns the number of runs whose final solution lies in the domain and has a verdict. */
    public long verdictsAtEnd(FeasibilityVerdict verdict) {
        return runs.count(run -> run.checks()
                        .filter(checks -> checks.last().verdict() == verdict)
                        .isPresent()
                && run.placement(run.last()) != Evaluation.Placement.OUTSIDE);
    }

    /** Returns the largest violation that could have gone unseen at an undecided final solution in the domain. */
    public double unseenAtEnd() {
        return IntStream.range(0, runs.count())
                .mapToObj(runs::progress)
                .filter(run -> !run.hasFailed() && run.placement(run.last()) != Evaluation.Placement.OUTSIDE)
                .flatMap(run -> run.checks().stream())
                .map(RunProgress.Checks::last)
                .filter(check -> check.verdict() == FeasibilityVerdict.UNDECIDED)
                .mapToDouble(FeasibilityCheck::unseenViolation)
                .max()
                .orElse(0);
    }

    public Stream<RunProgress.Checks> checks() {
        return IntStream.range(0, runs.count()).mapToObj(runs::progress).flatMap(run -> run.checks().stream());
    }

    /** Returns something of every run in the data. */
    public double[] all(OfRun measure) {
        return Vectors.of(runs.count(), m -> measure.of(m, Bootstrap.ORIGINAL));
    }

    /** Returns something of each run that a resample holds, and 0 for the others. */
    public static double[] in(Resample resample, OfRun measure) {
        int[] weights = resample.weights();
        double[] values = new double[weights.length];
        for (int m = 0; m < values.length; m++) {
            if (weights[m] > 0) {
                values[m] = measure.of(m, resample.number());
            }
        }
        return values;
    }

    public double value(int run, int step, Quantity quantity, int resample) {
        return context.gap().value(runs.progress(run), step, mean(run, step, resample), quantity, resample);
    }

    /** Returns the final solution's own estimate, also where it is the start or the reference optimum. */
    public double finalMean(int run, int resample) {
        RunProgress progress = runs.progress(run);
        return progress.hasFailed() ? Double.NaN : mean(run, progress.last(), resample);
    }

    public OfRun finalValue(Quantity quantity) {
        return (run, resample) -> {
            RunProgress progress = runs.progress(run);
            return progress.hasFailed() ? Double.NaN : value(run, progress.last(), quantity, resample);
        };
    }

    /** Returns the area under the progress curve, in which what does not count is no better than the start. */
    public double area(int run, int resample) {
        RunProgress progress = runs.progress(run);
        if (progress.hasFailed() || context.gap().whyUndefined().isPresent()) {
            return Double.NaN;
        }
        double area = 0;
        // In SimOpt a curve begins with the first recommendation.
        int first = context.protocol().kind() == Protocol.Kind.SIMOPT ? progress.first() : 0;
        for (int s = first; s < progress.last(); s++) {
            double left = value(run, s, Quantity.NORMALIZED, resample);
            double height = left > 1 || context.counts(progress, s) ? left : 1;
            long width = progress.budget(s + 1) - progress.budget(s);
            area += width == 0 ? 0 : height * width;
        }
        return area / context.problem().budget();
    }

    /** Returns the share of the budget at which a run is first solved. A failed run never is. */
    public double solveTime(int run, int resample) {
        if (context.gap().whyUndefined().isPresent()) {
            return Double.NaN;
        }
        RunProgress progress = runs.progress(run);
        for (int s = 0; s < progress.steps(); s++) {
            if (solves(run, s, resample)) {
                return (double) progress.budget(s) / context.problem().budget();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns the least violation that could have gone unseen at a step that solves a checked run; 0 if there is none. */
    public double unseenWhereSolved(int run) {
        RunProgress progress = runs.progress(run);
        return progress.checks()
                .map(checks -> IntStream.range(0, progress.steps())
                        .filter(s -> solves(run, s, Bootstrap.ORIGINAL))
                        .mapToDouble(s -> checks.unseen()[s])
                        .min()
                        .orElse(0))
                .orElse(0.0);
    }

    private boolean solves(int run, int step, int resample) {
        return value(run, step, Quantity.NORMALIZED, resample)
                        < context.options().tolerance()
                && context.counts(runs.progress(run), step);
    }

    private double mean(int run, int step, int resample) {
        return resample == Bootstrap.ORIGINAL || run >= sharedMeans.length || sharedMeans[run][step].length == 0
                ? runs.progress(run).mean(step)
                : sharedMeans[run][step][resample];
    }
}
