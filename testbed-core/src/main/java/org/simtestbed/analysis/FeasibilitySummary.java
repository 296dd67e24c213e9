package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.PairRuns;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.analysis.internal.runs.StepFunctions;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.ConstraintStatus;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Sense;

/**
 * Feasibility over many runs of one solver. None of these summaries lets very feasible runs make up for very infeasible
 * ones, as a mean score would. "Score" is the figure that the analysis's {@link Standard} judges by.
 */
public final class FeasibilitySummary {
    private final ProblemContext context;
    private final PairAnalysis pair;
    private final PairRuns runs;

    /**
     * One constraint at the final solutions.
     *
     * @param runs how it stands in some runs
     */
    public record ConstraintView(String name, List<ConstraintStatus> runs) {}

    FeasibilitySummary(PairAnalysis pair) {
        context = pair.measures().context();
        this.pair = pair;
        runs = pair.measures().runs();
    }

    /** Returns the share of runs whose solution is feasible, over the budget. */
    public Curve share() {
        return pair.countCurve((m, step, b) -> context.isFeasible(runs.progress(m), step) ? 1 : 0, pair::share);
    }

    /** Returns the share of runs whose final solution meets a standard. */
    public Estimate finalShare(Standard standard) {
        return pair.share(pair.measures().feasibleAtEnd(standard));
    }

    /** Returns the number of runs whose final solution lies in the domain and has a verdict of the sequential check. */
    public long finalVerdicts(FeasibilityVerdict verdict) {
        return pair.measures().verdictsAtEnd(verdict);
    }

    /** Returns the largest violation that could have gone unseen at an undecided final solution; 0 if there is none. */
    public double finalUnseenViolation() {
        return pair.measures().unseenAtEnd();
    }

    /** Returns the same of all undecided recommendations. Those that stood only briefly have had fewer replications. */
    public double unseenViolation() {
        return pair.measures()
                .checks()
                .flatMapToDouble(checks -> Arrays.stream(checks.unseen()))
                .max()
                .orElse(0);
    }

    /** Returns the mean of max(0, −score) over the budget. */
    public Curve violation() {
        RunMeasures.OfStep violation = (m, step, b) -> violation(runs.progress(m), step);
        // Scores are not resampled, so in a large sample the bootstrap would add nothing.
        Curve curve = context.bootstrap().isLargeSample()
                ? pair.curves().curve(violation, context.bootstrap().largeSample()::mean)
                : pair.meanCurve(violation);
        return curve.within(0, Double.POSITIVE_INFINITY);
    }

    /** Returns the mean of max(0, −score) at the final solutions. */
    public Estimate finalViolation() {
        double[] violations = pair.finals(solution -> violation(solution.progress(), solution.step()));
        Bootstrap bootstrap = context.bootstrap();
        double[] means = new double[bootstrap.positions()];
        bootstrap.forEach(resample -> means[resample.position()] = resample.mean(violations));
        Estimate mean = bootstrap.estimate(means, () -> bootstrap.largeSample().mean(violations));
        return mean.within(0, Double.POSITIVE_INFINITY);
    }

    /** Returns the median score over the budget, with the band between two quantiles that leaves a share in each tail. */
    public Curve band(double tail) {
        return pair.curves().curve((m, step, b) -> context.margin(runs.progress(m), step), scores -> {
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
        DoubleStream.Builder scores = DoubleStream.builder().add(0);
        for (int m = 0; m < runs.count(); m++) {
            RunProgress progress = runs.progress(m);
            IntStream.range(0, progress.steps())
                    .filter(step -> isCandidate(progress, step, budget))
                    .forEach(step -> scores.add(context.margin(progress, step)));
        }
        double[] levels = StepFunctions.grid(scores.build().toArray());
        Sense sense = context.problem().sense();
        double[] best = new double[runs.count()];
        // A run's best solution stays its best until the level passes that solution's score.
        double[] holdsUpTo = Vectors.filled(runs.count(), Double.NEGATIVE_INFINITY);
        List<Estimate> attained = new ArrayList<>();
        for (double level : levels) {
            for (int m = 0; m < best.length; m++) {
                if (holdsUpTo[m] < level) {
                    RunProgress progress = runs.progress(m);
                    int step = bestStep(progress, budget, level);
                    best[m] = step < 0 ? Double.POSITIVE_INFINITY : sense.loss(progress.mean(step));
                    holdsUpTo[m] = step < 0 ? Double.POSITIVE_INFINITY : context.margin(progress, step);
                }
            }
            attained.add(Estimate.bare(
                    sense.loss(Quantiles.of(best, context.options().quantile()))));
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
        List<String> names = context.problem().constraints();
        return Lists.of(names.size(), j -> new ConstraintView(names.get(j), Lists.map(statuses, run -> run.get(j))));
    }

    /** Returns, for each constraint, the number of runs at whose final solution it is violated or binding. */
    public int[] tightRuns() {
        return runs.tally().tight();
    }

    /** Returns the step with the best objective among those that reach a level, or −1. */
    private int bestStep(RunProgress progress, double budget, double level) {
        Sense sense = context.problem().sense();
        int best = -1;
        for (int step = 0; step < progress.steps(); step++) {
            if (isCandidate(progress, step, budget)
                    && context.margin(progress, step) >= level
                    && (best < 0 || sense.loss(progress.mean(step)) < sense.loss(progress.mean(best)))) {
                best = step;
            }
        }
        return best;
    }

    private static boolean isCandidate(RunProgress progress, int step, double budget) {
        return (double) progress.budget(step) <= budget
                && !Double.isNaN(progress.mean(step))
                && progress.placement(step) != Evaluation.Placement.OUTSIDE;
    }

    // An undefined score is the worst. Left out, it would let infeasible runs show a mean violation of 0.
    private double violation(RunProgress progress, int step) {
        return context.problem().constraints().isEmpty() ? Double.NaN : Math.max(0, -context.margin(progress, step));
    }
}
