package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.ConstraintStatus;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.problem.Sense;

/**
 * Feasibility over many runs of one solver. None of these summaries lets very feasible runs make up for very infeasible
 * ones, as a mean score would. "Score" is the figure that the analysis's {@link Standard} judges by.
 */
public final class FeasibilitySummary {
    private final Gauge gauge;
    private final PairAnalysis pair;
    private final PairRuns runs;

    /**
     * One constraint at the final solutions.
     *
     * @param runs how it stands in some runs
     */
    public record ConstraintView(String name, List<ConstraintStatus> runs) {}

    FeasibilitySummary(Gauge gauge, PairAnalysis pair) {
        this.gauge = gauge;
        this.pair = pair;
        runs = pair.tracks();
    }

    /** Returns the share of runs whose solution is feasible, over the budget. */
    public Curve share() {
        return pair.countCurve((m, step, b) -> gauge.isFeasible(runs.track(m), step) ? 1 : 0, pair::share);
    }

    /** Returns the share of runs whose final solution meets a standard. */
    public Estimate finalShare(Standard standard) {
        return pair.share(finalCount(standard));
    }

    /** Returns the mean of max(0, −score) over the budget. */
    public Curve violation() {
        Measures.OfStep violation = (m, step, b) -> violation(runs.track(m), step);
        // Scores are not resampled, so in a large sample the bootstrap would add nothing.
        Curve curve = gauge.bootstrap().isLargeSample()
                ? pair.progression().curve(violation, gauge.bootstrap().largeSample()::mean)
                : pair.meanCurve(violation);
        return curve.within(0, Double.POSITIVE_INFINITY);
    }

    /** Returns the mean of max(0, −score) at the final solutions. */
    public Estimate finalViolation() {
        double[] violations = pair.finals(solution -> violation(solution.track(), solution.step()));
        return gauge.bootstrap()
                .estimates(
                        resample -> new double[] {resample.mean(violations)},
                        () -> List.of(gauge.bootstrap().largeSample().mean(violations)))
                .get(0)
                .within(0, Double.POSITIVE_INFINITY);
    }

    /** Returns the median score over the budget, with the band between two quantiles that leaves a share in each tail. */
    public Curve band(double tail) {
        return pair.progression().curve((m, step, b) -> gauge.margin(runs.track(m), step), scores -> {
            double[] quantiles = Quantiles.of(scores, new double[] {0.5, tail, 1 - tail});
            return new Estimate(quantiles[0], new Interval(quantiles[1], quantiles[2]));
        });
    }

    /**
     * Returns, for each score level, the quantile over runs of the best objective among the recommendations up to a
     * budget that reach the level. A run with none has the worst value, an infinite one. The quantile is that of the
     * losses, so at level 0.9 nine runs in ten do at least this well. Each estimate holds from the previous x up to
     * its own.
     */
    public Curve attainment(double budget) {
        double[] levels = Curve.grid(DoubleStream.concat(
                        DoubleStream.of(0),
                        IntStream.range(0, runs.count())
                                .mapToObj(runs::track)
                                .flatMapToDouble(track -> IntStream.range(0, track.steps())
                                        .filter(step -> isCandidate(track, step, budget))
                                        .mapToDouble(step -> gauge.margin(track, step))))
                .toArray());
        Sense sense = gauge.problem().sense();
        double[] best = new double[runs.count()];
        // A run's best solution stays its best until the level passes that solution's score.
        double[] holdsUpTo = new double[runs.count()];
        Arrays.fill(holdsUpTo, Double.NEGATIVE_INFINITY);
        List<Estimate> attained = new ArrayList<>();
        for (double level : levels) {
            for (int m = 0; m < best.length; m++) {
                if (holdsUpTo[m] < level) {
                    Track track = runs.track(m);
                    int step = bestStep(track, budget, level);
                    best[m] = step < 0 ? Double.POSITIVE_INFINITY : sense.loss(track.mean(step));
                    holdsUpTo[m] = step < 0 ? Double.POSITIVE_INFINITY : gauge.margin(track, step);
                }
            }
            attained.add(
                    Estimate.bare(sense.loss(Quantiles.of(best, gauge.options().quantile()))));
        }
        return new Curve(levels, List.copyOf(attained));
    }

    /** Returns how each constraint stands at the final solutions of the first so many runs that have a score. */
    public List<ConstraintView> constraints(int mostRuns) {
        List<List<ConstraintStatus>> statuses = pair.runs().stream()
                .flatMap(run -> run.solution().flatMap(Assessment::feasibility).stream())
                .limit(mostRuns)
                .map(Feasibility::constraints)
                .toList();
        List<String> names = gauge.problem().constraints();
        return IntStream.range(0, names.size())
                .mapToObj(j -> new ConstraintView(
                        names.get(j), statuses.stream().map(run -> run.get(j)).toList()))
                .toList();
    }

    /** Returns, for each constraint, the number of runs at whose final solution it is violated or binding. */
    public int[] tightRuns() {
        return runs.tight();
    }

    long finalCount(Standard standard) {
        long count = 0;
        for (int m = 0; m < runs.count(); m++) {
            Track track = runs.track(m);
            int last = track.last();
            if (last >= 0
                    && track.isFeasible(
                            last, track.margin(last, standard), gauge.options().feasibilityTolerance())) {
                count++;
            }
        }
        return count;
    }

    /** Returns the number of runs that did not fail, but end where a constraint is not finite. */
    long finalsWithoutScore() {
        return IntStream.range(0, runs.count())
                .mapToObj(runs::track)
                .filter(track -> !track.hasFailed() && Double.isNaN(track.score(track.last())))
                .count();
    }

    /** Returns the step with the best objective among those that reach a level, or −1. */
    private int bestStep(Track track, double budget, double level) {
        Sense sense = gauge.problem().sense();
        int best = -1;
        for (int step = 0; step < track.steps(); step++) {
            if (isCandidate(track, step, budget)
                    && gauge.margin(track, step) >= level
                    && (best < 0 || sense.loss(track.mean(step)) < sense.loss(track.mean(best)))) {
                best = step;
            }
        }
        return best;
    }

    private static boolean isCandidate(Track track, int step, double budget) {
        return (double) track.budget(step) <= budget
                && !Double.isNaN(track.mean(step))
                && track.placement(step) != Evaluation.Placement.OUTSIDE;
    }

    // An undefined score is the worst. Left out, it would let infeasible runs show a mean violation of 0.
    private double violation(Track track, int step) {
        return gauge.problem().constraints().isEmpty() ? Double.NaN : Math.max(0, -gauge.margin(track, step));
    }
}
