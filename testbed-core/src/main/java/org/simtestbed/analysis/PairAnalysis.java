package org.simtestbed.analysis;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntUnaryOperator;
import java.util.function.LongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.analysis.Bootstrap.Resample;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Moments;

/**
 * One solver's runs on one problem. Means leave out failed runs and undefined values; shares and solve times count
 * them as not feasible and not solved. Arrays have a value for each macroreplication.
 */
public final class PairAnalysis {
    private final Gauge gauge;
    private final PairRuns runs;
    private final Measures measures;
    private @Nullable Summary summary;
    private double[] resampledObjectives = {};
    private @Nullable Progression progression;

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

    PairAnalysis(Gauge gauge, PairRuns runs) {
        this.gauge = gauge;
        this.runs = runs;
        measures = Measures.ofData(gauge, runs);
    }

    /** Returns the problem's label. */
    public String problem() {
        return gauge.problem().label();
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
                .filter(m -> runs.track(m).hasFailed())
                .toArray();
        return new RunList(failed.length, k -> failed[k]);
    }

    /** Returns the runs in a few groups, by why they stopped or failed. */
    public List<Ending> endings() {
        return runs.endings();
    }

    /** Returns how many recommendations lie outside the bounds or the deterministic constraints. */
    public long recommendationsOutside() {
        return runs.outside();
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
        return new FeasibilitySummary(gauge, this);
    }

    /** Returns the main figures with their intervals. */
    public synchronized Summary summary() {
        if (summary == null) {
            Measures resampled = resampledMeasures();
            Measures.OfRun gap = resampled.finalValue(Quantity.NORMALIZED);
            double level = gauge.options().quantile();
            double[] objectives = new double[gauge.bootstrap().resamples() + 1];
            LargeSample many = gauge.bootstrap().largeSample();
            List<Estimate> figures = gauge.bootstrap()
                    .estimates(
                            resample -> {
                                double[] areas = Measures.in(resample, resampled::area);
                                objectives[resample.position()] =
                                        resample.mean(Measures.in(resample, resampled::finalMean));
                                return new double[] {
                                    objectives[resample.position()],
                                    resample.mean(Measures.in(resample, gap)),
                                    resample.mean(areas),
                                    Moments.of(resample.expand(areas)).deviation(),
                                    Quantiles.of(resample.expand(Measures.in(resample, resampled::solveTime)), level)
                                };
                            },
                            () -> List.of(
                                    many.mean(finalMeans()),
                                    many.mean(measures.all(gap)),
                                    many.mean(areas()),
                                    many.deviation(areas()),
                                    many.quantile(solveTimes(), level)));
            Estimate solved = gauge.gap().whyUndefined().isPresent()
                    ? Estimate.NONE
                    : share(Arrays.stream(solveTimes()).filter(Double::isFinite).count());
            resampledObjectives = objectives;
            summary = new Summary(
                    figures.get(0),
                    figures.get(1),
                    figures.get(2),
                    notNegative(figures.get(3)),
                    solved,
                    notNegative(figures.get(4)));
        }
        return summary;
    }

    /** Returns the mean and the standard deviation over runs of the final solutions' values. */
    public List<Estimate> finalMeanAndDeviation(Quantity quantity) {
        Measures.OfRun value = resampledMeasures().finalValue(quantity);
        LargeSample many = gauge.bootstrap().largeSample();
        List<Estimate> both = gauge.bootstrap()
                .estimates(
                        resample -> {
                            Moments moments = Moments.of(resample.expand(Measures.in(resample, value)));
                            return new double[] {moments.mean(), moments.deviation()};
                        },
                        () -> List.of(many.mean(measures.all(value)), many.deviation(measures.all(value))));
        return List.of(both.get(0), notNegative(both.get(1)));
    }

    /** Returns the mean progress over the budget. */
    public Curve meanProgress(Quantity quantity) {
        return meanCurve(values(quantity));
    }

    /** Returns the quantile of progress over the budget, at the level in the options. */
    public Curve quantileProgress(Quantity quantity) {
        double level = gauge.options().quantile();
        return progression()
                .resampled(
                        gauge.bootstrap(),
                        values(quantity),
                        (resample, values) -> Quantiles.of(resample.expand(values), level),
                        values -> gauge.bootstrap().largeSample().quantile(values, level));
    }

    /** Returns the share of runs that are not at the reference optimum, over the budget. */
    public Curve falseSelection() {
        return countCurve(
                (m, step, b) -> runs.track(m).isAtOptimum(step) ? 1 : 0, count -> share(runs.count() - count));
    }

    Curve meanCurve(Measures.OfStep value) {
        return progression()
                .resampled(
                        gauge.bootstrap(),
                        value,
                        Resample::mean,
                        gauge.bootstrap().largeSample()::mean);
    }

    /** Returns, over the budget, an estimate from the number of runs whose standing solution has the value 1. */
    Curve countCurve(Measures.OfStep indicator, LongFunction<Estimate> estimate) {
        return progression().curve(indicator, values -> {
            long count = 0;
            for (double value : values) {
                count += value == 1 ? 1 : 0;
            }
            return estimate.apply(count);
        });
    }

    Estimate share(long count) {
        return Estimate.share(count, runs.count(), gauge.options().confidence());
    }

    synchronized Progression progression() {
        if (progression == null) {
            progression = new Progression(runs, gauge.problem().budget());
        }
        return progression;
    }

    /** Returns the mean final objective at each {@link Resample#position}. */
    synchronized double[] resampledObjectives() {
        summary();
        return resampledObjectives;
    }

    double[] finalMeans() {
        return measures.all(measures::finalMean);
    }

    Gauge gauge() {
        return gauge;
    }

    PairRuns tracks() {
        return runs;
    }

    Measures measures() {
        return measures;
    }

    Measures resampledMeasures() {
        return Measures.ofResamples(gauge, runs);
    }

    private Measures.OfStep values(Quantity quantity) {
        Measures resampled = quantity == Quantity.EXACT ? measures : resampledMeasures();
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
