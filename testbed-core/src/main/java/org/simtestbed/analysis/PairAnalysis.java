package org.simtestbed.analysis;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.intervals.Bootstrap.Resample;
import org.simtestbed.analysis.internal.intervals.LargeSample;
import org.simtestbed.analysis.internal.runs.PairRuns;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.ProgressCurves;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Moments;

/**
 * One solver's runs on one problem. Means leave out failed runs and undefined values; shares and solve times count
 * them as not feasible and not solved. Arrays have a value for each macroreplication.
 */
public final class PairAnalysis {
    private final ProblemContext context;
    private final PairRuns runs;
    private final RunMeasures measures;
    private final Bootstrap bootstrap;
    private final LargeSample many;
    private @Nullable Summary summary;
    private double[] resampledObjectives = {};
    private @Nullable ProgressCurves curves;

    /**
     * The figures of a row of the summary.
     *
     * @param objective the mean of the final solutions' estimates
     * @param gap the mean of their normalized values
     * @param solved the share of runs that are solved at some budget
     * @param solveTime the quantile of the solve times, as a share of the budget
     */
    public record Summary(
            Estimate objective,
            Estimate gap,
            Estimate area,
            Estimate areaDeviation,
            Estimate solved,
            Estimate solveTime) {}

    PairAnalysis(ProblemContext context, PairRuns runs) {
        this.context = context;
        this.runs = runs;
        measures = new RunMeasures(context, runs);
        bootstrap = context.bootstrap();
        many = bootstrap.largeSample();
    }

    /** Returns the problem's label. */
    public String problem() {
        return context.problem().label();
    }

    /** Returns the solver's label. */
    public String solver() {
        return runs.solver();
    }

    /** Returns all runs, failed ones too. The list makes each one when it is asked for, and holds none. */
    public List<Trajectory> runs() {
        return new RunList(runs.count(), m -> m);
    }

    /** Returns the runs that failed, in the same way. */
    public List<Trajectory> failures() {
        int[] failed = IntStream.range(0, runs.count())
                .filter(m -> runs.progress(m).hasFailed())
                .toArray();
        return new RunList(failed.length, k -> failed[k]);
    }

    /** Returns the runs in a few groups, by why they stopped or failed. */
    public List<Ending> endings() {
        return runs.tally().endings();
    }

    /** Returns how many recommendations lie outside the bounds or the deterministic constraints. */
    public long recommendationsOutside() {
        return runs.tally().outside();
    }

    /** Returns something of each run's final solution; NaN for a failed run. */
    public double[] finals(ToDoubleFunction<Assessment> value) {
        return measures.all((m, b) ->
                new Trajectory(runs, m).solution().map(value::applyAsDouble).orElse(Double.NaN));
    }

    /** Returns the area under each run's progress curve. */
    public double[] areas() {
        return measures.all(measures::area);
    }

    /** Returns each run's solve time as a share of the budget; infinite if it is never solved. */
    public double[] solveTimes() {
        return measures.all(measures::solveTime);
    }

    /** Returns the summaries of feasibility. */
    public FeasibilitySummary feasibility() {
        return new FeasibilitySummary(this);
    }

    /** Returns the main figures with their intervals. */
    public synchronized Summary summary() {
        if (summary == null) {
            RunMeasures resampled = measures.resampled();
            RunMeasures.OfRun finalGap = resampled.finalValue(Quantity.NORMALIZED);
            double level = context.options().quantile();
            double[] objective = new double[bootstrap.positions()];
            double[] gap = new double[objective.length];
            double[] area = new double[objective.length];
            double[] areaDeviation = new double[objective.length];
            double[] solveTime = new double[objective.length];
            bootstrap.forEach(resample -> {
                int at = resample.position();
                double[] areas = RunMeasures.in(resample, resampled::area);
                objective[at] = resample.mean(RunMeasures.in(resample, resampled::finalMean));
                gap[at] = resample.mean(RunMeasures.in(resample, finalGap));
                area[at] = resample.mean(areas);
                areaDeviation[at] = Moments.of(resample.expand(areas)).deviation();
                solveTime[at] = Quantiles.of(resample.expand(RunMeasures.in(resample, resampled::solveTime)), level);
            });
            Estimate solved = context.gap().whyUndefined().isPresent()
                    ? Estimate.NONE
                    : share(Arrays.stream(solveTimes()).filter(Double::isFinite).count());
            resampledObjectives = objective;
            summary = new Summary(
                    bootstrap.estimate(objective, () -> many.mean(finalMeans())),
                    bootstrap.estimate(gap, () -> many.mean(measures.all(finalGap))),
                    bootstrap.estimate(area, () -> many.mean(areas())),
                    notNegative(bootstrap.estimate(areaDeviation, () -> many.deviation(areas()))),
                    solved,
                    notNegative(bootstrap.estimate(solveTime, () -> many.quantile(solveTimes(), level))));
        }
        return summary;
    }

    /** Returns the mean and the standard deviation over runs of the final solutions' values. */
    public List<Estimate> finalMeanAndDeviation(Quantity quantity) {
        RunMeasures.OfRun value = measures.resampled().finalValue(quantity);
        Function<Resample, double[]> both = resample -> {
            Moments moments = Moments.of(resample.expand(RunMeasures.in(resample, value)));
            return new double[] {moments.mean(), moments.deviation()};
        };
        List<Estimate> estimates = bootstrap.estimates(
                both, () -> List.of(many.mean(measures.all(value)), many.deviation(measures.all(value))));
        return List.of(estimates.get(0), notNegative(estimates.get(1)));
    }

    /** Returns the mean progress over the budget. */
    public Curve meanProgress(Quantity quantity) {
        return meanCurve(values(quantity));
    }

    /** Returns the quantile of progress over the budget, at the level in the options. */
    public Curve quantileProgress(Quantity quantity) {
        double level = context.options().quantile();
        ToDoubleBiFunction<Resample, double[]> quantile =
                (resample, values) -> Quantiles.of(resample.expand(values), level);
        return curves().resampled(bootstrap, values(quantity), quantile, values -> many.quantile(values, level));
    }

    /** Returns the share of runs that are not at the reference optimum, over the budget. */
    public Curve falseSelection() {
        return countCurve(
                (m, step, b) -> runs.progress(m).isAtOptimum(step) ? 1 : 0, count -> share(runs.count() - count));
    }

    Curve meanCurve(RunMeasures.OfStep value) {
        return curves().resampled(bootstrap, value, Resample::mean, many::mean);
    }

    /** Returns, over the budget, an estimate from the number of runs whose current solution has the value 1. */
    Curve countCurve(RunMeasures.OfStep indicator, LongFunction<Estimate> estimate) {
        return curves().curve(indicator, values -> {
            long count = 0;
            for (double value : values) {
                count += value == 1 ? 1 : 0;
            }
            return estimate.apply(count);
        });
    }

    Estimate share(long count) {
        return Estimate.share(count, runs.count(), context.options().confidence());
    }

    synchronized ProgressCurves curves() {
        if (curves == null) {
            curves = new ProgressCurves(runs, context.problem().budget());
        }
        return curves;
    }

    /** Returns the mean final objective at each {@link Resample#position}. */
    synchronized double[] resampledObjectives() {
        summary();
        return resampledObjectives;
    }

    double[] finalMeans() {
        return measures.all(measures::finalMean);
    }

    RunMeasures measures() {
        return measures;
    }

    private RunMeasures.OfStep values(Quantity quantity) {
        RunMeasures resampled = quantity == Quantity.EXACT ? measures : measures.resampled();
        return (m, step, b) -> resampled.value(m, step, quantity, b);
    }

    private static Estimate notNegative(Estimate estimate) {
        return estimate.within(0, Double.POSITIVE_INFINITY);
    }

    private final class RunList extends AbstractList<Trajectory> implements RandomAccess {
        private final int size;
        private final IntUnaryOperator macroreplication;

        RunList(int size, IntUnaryOperator macroreplication) {
            this.size = size;
            this.macroreplication = macroreplication;
        }

        @Override
        public Trajectory get(int index) {
            return new Trajectory(runs, macroreplication.applyAsInt(Objects.checkIndex(index, size)));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
