package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.analysis.Bootstrap.Resample;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.ConstraintStatus;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.numeric.Quantiles;
import org.simtestbed.problem.Sense;

/**
 * Feasibility over many runs of one solver. None of these summaries lets very feasible runs make up for very infeasible
 * ones, as a mean score would. "Score" is the figure that the analysis's {@link Standard} judges by.
 */
public final class FeasibilitySummary {
    private final Gauge gauge;
    private final PairAnalysis pair;

    /**
     * One constraint at the final solutions.
     *
     * @param runs how it stands in each run that has a score
     */
    public record ConstraintView(String name, List<ConstraintStatus> runs) {
        /** Returns the number of runs in which it is violated or binding. */
        public long tight() {
            return runs.stream()
                    .filter(status -> status.state() != ConstraintStatus.State.SLACK)
                    .count();
        }
    }

    FeasibilitySummary(Gauge gauge, PairAnalysis pair) {
        this.gauge = gauge;
        this.pair = pair;
    }

    /** Returns the share of runs whose solution is feasible, over the budget. */
    public Curve share() {
        return pair.shareCurve(solution -> solution.filter(gauge::isFeasible).isPresent());
    }

    /** Returns the share of runs whose final solution meets a standard. */
    public Estimate finalShare(Standard standard) {
        return pair.share(finals().filter(solution ->
                        solution.isFeasible(standard, gauge.options().feasibilityTolerance()))
                .count());
    }

    /** Returns the mean of max(0, −score) over the budget. */
    public Curve violation() {
        return pair.curve((solution, resample) -> violationOf(solution), Resample::mean);
    }

    /** Returns the mean of max(0, −score) at the final solutions. */
    public Estimate finalViolation() {
        double[] violations = pair.finals(this::violationOf);
        return gauge.bootstrap().estimate(resample -> resample.mean(violations));
    }

    /** Returns the median score over the budget, with the band between two quantiles that leaves a share in each tail. */
    public Curve band(double tail) {
        double[] grid = pair.budgets();
        return new Curve(
                grid,
                Arrays.stream(grid)
                        .<Estimate>mapToObj((double budget) -> {
                            double[] scores = pair.runs().stream()
                                    .map(run -> run.at(budget))
                                    .flatMap(Optional::stream)
                                    .mapToDouble(this::score)
                                    .toArray();
                            return new Estimate(Quantiles.of(scores, 0.5), Interval.between(scores, tail));
                        })
                        .toList());
    }

    /**
     * Returns, for each score level, the quantile over runs of the best objective among the recommendations up to a
     * budget that reach the level. A run with none has the worst value, an infinite one. The quantile is that of the
     * losses, so at level 0.9 nine runs in ten do at least this well. Each estimate holds from the previous x up to
     * its own.
     */
    public Curve attainment(double budget) {
        List<List<Assessment>> seen = pair.runs().stream()
                .map(run -> run.path().stream()
                        .filter(step -> step.budget() <= budget)
                        .map(Trajectory.Step::solution)
                        .filter(solution ->
                                !Double.isNaN(solution.mean()) && solution.placement() != Evaluation.Placement.OUTSIDE)
                        .toList())
                .toList();
        Sense sense = gauge.problem().sense();
        double[] levels = Curve.grid(DoubleStream.concat(
                DoubleStream.of(0), seen.stream().flatMap(List::stream).mapToDouble(this::score)));
        return new Curve(
                levels,
                Arrays.stream(levels)
                        .mapToObj(level -> {
                            double[] best = seen.stream()
                                    .mapToDouble(solutions -> solutions.stream()
                                            .filter(solution -> score(solution) >= level)
                                            .mapToDouble(solution -> sense.loss(solution.mean()))
                                            .min()
                                            .orElse(Double.POSITIVE_INFINITY))
                                    .toArray();
                            return Estimate.bare(sense.loss(
                                    Quantiles.of(best, gauge.options().quantile())));
                        })
                        .toList());
    }

    /** Returns how each constraint stands at the final solutions. */
    public List<ConstraintView> constraints() {
        List<List<ConstraintStatus>> runs = finals().flatMap(solution -> solution.feasibility().stream())
                .map(Feasibility::constraints)
                .toList();
        List<String> names = gauge.problem().constraints();
        return IntStream.range(0, names.size())
                .mapToObj(j -> new ConstraintView(
                        names.get(j), runs.stream().map(run -> run.get(j)).toList()))
                .toList();
    }

    private Stream<Assessment> finals() {
        return pair.runs().stream().flatMap(run -> run.solution().stream());
    }

    private double score(Assessment solution) {
        return solution.margin(gauge.options().feasible());
    }

    // An undefined score has no size, and is left out like any undefined value.
    private double violationOf(Assessment solution) {
        return Double.isNaN(solution.score().value()) ? Double.NaN : Math.max(0, -score(solution));
    }
}
