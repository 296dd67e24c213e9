package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.analysis.Bootstrap.Resample;
import org.simtestbed.numeric.Moments;
import org.simtestbed.numeric.Quantiles;

/**
 * One solver's runs on one problem. Means leave out failed runs and undefined values; shares and solve times count
 * them as not feasible and not solved. Arrays have a value for each macroreplication.
 */
public final class PairAnalysis {
    private final Gauge gauge;
    private final String solver;
    private final List<Trajectory> runs;
    private @Nullable Summary summary;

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

    PairAnalysis(Gauge gauge, String solver, List<Trajectory> runs) {
        this.gauge = gauge;
        this.solver = solver;
        this.runs = runs;
    }

    /** Returns the problem's label. */
    public String problem() {
        return gauge.problem().label();
    }

    /** Returns the solver's label. */
    public String solver() {
        return solver;
    }

    /** Returns all runs, failed ones too. */
    public List<Trajectory> runs() {
        return runs;
    }

    /** Returns the runs that failed. */
    public List<Trajectory> failures() {
        return runs.stream().filter(Trajectory::hasFailed).toList();
    }

    /** Returns something of each run's final solution; NaN for a failed run. */
    public double[] finals(ToDoubleFunction<Assessment> value) {
        return each(run -> run.solution().map(value::applyAsDouble).orElse(Double.NaN));
    }

    /** Returns the area under each run's progress curve. */
    public double[] areas() {
        return areas(Bootstrap.ORIGINAL);
    }

    /** Returns each run's solve time as a share of the budget; infinite if it is never solved. */
    public double[] solveTimes() {
        return solveTimes(Bootstrap.ORIGINAL);
    }

    /** Returns the summaries of feasibility. */
    public FeasibilitySummary feasibility() {
        return new FeasibilitySummary(gauge, this);
    }

    /** Returns the main figures with their intervals. */
    public synchronized Summary summary() {
        if (summary == null) {
            List<Estimate> figures = gauge.bootstrap().estimates(resample -> {
                int b = resample.number();
                double[] areas = areas(b);
                return new double[] {
                    resample.mean(finals(solution -> solution.mean(b))),
                    resample.mean(finals(solution -> gauge.gap().value(solution, Quantity.NORMALIZED, b))),
                    resample.mean(areas),
                    Moments.of(resample.expand(areas)).deviation(),
                    Quantiles.of(resample.expand(solveTimes(b)), gauge.options().quantile())
                };
            });
            Estimate solved = gauge.gap().whyUndefined().isPresent()
                    ? Estimate.NONE
                    : share(Arrays.stream(solveTimes()).filter(Double::isFinite).count());
            summary =
                    new Summary(figures.get(0), figures.get(1), figures.get(2), figures.get(3), solved, figures.get(4));
        }
        return summary;
    }

    /** Returns the mean and the standard deviation over runs of the final solutions' values. */
    public List<Estimate> finalMeanAndDeviation(Quantity quantity) {
        return gauge.bootstrap().estimates(resample -> {
            Moments moments = Moments.of(
                    resample.expand(finals(solution -> gauge.gap().value(solution, quantity, resample.number()))));
            return new double[] {moments.mean(), moments.deviation()};
        });
    }

    /** Returns the mean progress over the budget. */
    public Curve meanProgress(Quantity quantity) {
        return curve((solution, b) -> gauge.gap().value(solution, quantity, b), Resample::mean);
    }

    /** Returns the quantile of progress over the budget, at the level in the options. */
    public Curve quantileProgress(Quantity quantity) {
        return curve(
                (solution, b) -> gauge.gap().value(solution, quantity, b),
                (resample, values) ->
                        Quantiles.of(resample.expand(values), gauge.options().quantile()));
    }

    /** Returns the share of runs that are not at the reference optimum, over the budget. */
    public Curve falseSelection() {
        return shareCurve(run -> run.filter(Assessment::isAtOptimum).isEmpty());
    }

    /** A solution's value in a resample. */
    interface Value {
        double of(Assessment solution, int resample);
    }

    /** Returns, over the budget, a statistic of the values of the solutions that stand. */
    Curve curve(Value value, ToDoubleBiFunction<Resample, double[]> statistic) {
        double[] grid = budgets();
        int[][] positions = Arrays.stream(grid)
                .mapToObj(budget ->
                        runs.stream().mapToInt(run -> run.positionAt(budget)).toArray())
                .toArray(int[][]::new);
        double[] standing = new double[runs.size()];
        return new Curve(grid, gauge.bootstrap().estimates(resample -> {
            double[] statistics = new double[grid.length];
            Arrays.fill(standing, Double.NaN);
            for (int g = 0; g < grid.length; g++) {
                for (int m = 0; m < standing.length; m++) {
                    int position = positions[g][m];
                    if (position >= 0 && resample.weights()[m] > 0 && (g == 0 || position != positions[g - 1][m])) {
                        standing[m] = value.of(runs.get(m).path().get(position).solution(), resample.number());
                    }
                }
                statistics[g] = statistic.applyAsDouble(resample, standing);
            }
            return statistics;
        }));
    }

    /** Returns, over the budget, the share of runs whose standing solution passes a test. A failed run has none. */
    Curve shareCurve(Predicate<Optional<Assessment>> test) {
        double[] grid = budgets();
        return new Curve(
                grid,
                Arrays.stream(grid)
                        .mapToObj(budget -> share(runs.stream()
                                .map(run -> run.at(budget))
                                .filter(test)
                                .count()))
                        .toList());
    }

    Estimate share(long count) {
        return Estimate.share(count, runs.size(), gauge.options().confidence());
    }

    double[] budgets() {
        return Curve.grid(DoubleStream.concat(
                DoubleStream.of(0, (double) gauge.problem().budget()),
                runs.stream().flatMap(run -> run.path().stream()).mapToDouble(step -> (double) step.budget())));
    }

    double[] areas(int resample) {
        return each(run -> gauge.area(run, resample));
    }

    double[] solveTimes(int resample) {
        return each(run -> gauge.solveTime(run, resample));
    }

    private double[] each(ToDoubleFunction<Trajectory> value) {
        double[] values = new double[runs.size()];
        Arrays.setAll(values, m -> value.applyAsDouble(runs.get(m)));
        return values;
    }
}
