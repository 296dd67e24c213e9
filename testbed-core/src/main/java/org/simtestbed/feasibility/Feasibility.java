package org.simtestbed.feasibility;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.feasibility.internal.MeanBounds;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout.Resampling;

/**
 * Every feasibility metric of one solution. Each is computed when it is first asked for, once, and from its own random
 * stream, so that its value does not depend on which others were asked for. Safe for use by many threads.
 */
public final class Feasibility {
    private static final String ONE_ROW = "it needs at least two replications";
    private static final int OUTER_RESAMPLES = 200;

    /** How precise the simulated metrics are: the standard error of a probability, and the pairs of posterior draws. */
    private record Precision(double probabilityError, int pairs) {
        static final Precision FULL = new Precision(0.0004, 10_000);
        static final Precision IN_BULK = new Precision(0.004, 100);
        static final Precision WITHIN_RESAMPLE = new Precision(0.01, 100);
    }

    private final Replications data;
    private final FeasibilityOptions options;
    private final Precision precision;
    private final Map<Metric, MetricValue> values = new EnumMap<>(Metric.class);
    private @Nullable Spread spread;
    private @Nullable Resampled resampled;
    private @Nullable MeanBounds bounds;
    private @Nullable Interval scoreInterval;

    private record Resampled(Interval interval, MetricValue feasibleShare) {}

    private Feasibility(Replications data, FeasibilityOptions options, Precision precision) {
        options.score().requireFit(data.constraints());
        Optional<Prior> prior = options.prior();
        if (prior.isPresent() && prior.get().mean().length != data.constraints()) {
            throw new InputException("the prior is not one on " + Numbers.count(data.constraints(), "constraint"));
        }
        this.data = data;
        this.options = options;
        this.precision = precision;
    }

    /** Judges replications with the default options. */
    public static Feasibility of(Replications data) {
        return of(data, FeasibilityOptions.DEFAULT);
    }

    /** Judges replications. */
    public static Feasibility of(Replications data, FeasibilityOptions options) {
        return new Feasibility(data, options, options.isInBulk() ? Precision.IN_BULK : Precision.FULL);
    }

    /** Returns the replications. */
    public Replications data() {
        return data;
    }

    /** Returns the options. */
    public FeasibilityOptions options() {
        return options;
    }

    /** Returns the feasibility score (3), which is at least 0 exactly when every mean is at most 0. */
    public double score() {
        return options.score().of(data.means());
    }

    /** Returns the score's interval by the chosen method. A single row gives none, unless all constraints are exact. */
    public synchronized Interval scoreInterval() {
        if (scoreInterval == null) {
            if (bounds().uncertain() == 0) {
                scoreInterval = new Interval(score(), score());
            } else if (data.count() < 2) {
                scoreInterval = Interval.NONE;
            } else {
                scoreInterval = options.interval() == IntervalMethod.PERCENTILE
                        ? resampled().interval()
                        : new ScoreInterval(bounds(), options).interval(this::spread);
            }
        }
        return scoreInterval;
    }

    /** Returns what the score's interval shows, with a tolerance in the units of the score. */
    public FeasibilityVerdict verdict(double tolerance) {
        if (meets(Standard.PROVEN, tolerance)) {
            return FeasibilityVerdict.FEASIBLE;
        }
        return scoreInterval().exists() && !meets(Standard.PLAUSIBLE, tolerance)
                ? FeasibilityVerdict.INFEASIBLE
                : FeasibilityVerdict.UNDECIDED;
    }

    /**
     * Returns how many replications in all would decide an undecided solution, if they looked just like these. The
     * estimate is itself uncertain, so this is a rough guide.
     *
     * @return nothing if the solution is decided, if its estimate lies on the border, or if there is no interval from bounds
     */
    public OptionalLong replicationsToDecide() {
        boolean open = data.count() > 1
                && options.interval() == IntervalMethod.BOUNDS
                && verdict(0) == FeasibilityVerdict.UNDECIDED;
        return open ? RowsToDecide.of(bounds(), options.tail()) : OptionalLong.empty();
    }

    /** Says whether the solution is feasible by a standard, with a tolerance in the units of the score. */
    public boolean meets(Standard standard, double tolerance) {
        return standard.figure(score(), standard == Standard.ESTIMATE ? Interval.NONE : scoreInterval()) >= -tolerance;
    }

    /** Returns a metric, or why it is not available. */
    public synchronized MetricValue value(Metric metric) {
        return values.computeIfAbsent(metric, this::compute);
    }

    /**
     * Returns the posterior mean of any function of the true constraint means, such as a penalty, in place of the score
     * in (8). The function must not keep its argument, and its mean must exist under a t distribution.
     */
    public MetricValue expected(ToDoubleFunction<double[]> function) {
        return underPosterior(
                posterior -> posterior.mean(function, precision.pairs(), options.stream(Resampling.POSTERIOR_DRAWS)));
    }

    /** Returns how each constraint stands on its own. */
    public List<ConstraintStatus> constraints() {
        int rows = data.count();
        return Lists.of(data.constraints(), j -> {
            double error = rows < 2 ? Double.NaN : data.deviation(j) / Math.sqrt(rows);
            boolean bounded = data.isExact(j) || (rows > 1 && options.interval() == IntervalMethod.BOUNDS);
            Interval interval = bounded
                    ? new Interval(bounds().lower(j, options.tail()), bounds().upper(j, options.tail()))
                    : Interval.student(data.mean(j), error, rows, options.confidence());
            return new ConstraintStatus(j, data.mean(j), error, interval);
        });
    }

    /**
     * Resamples a metric together with the objective of the same replications. For the score the interval is
     * {@link #scoreInterval}; any other metric is worked out afresh, more roughly, on each of 200 resamples.
     */
    public JointError jointError(Metric metric, double[] objectives) {
        int rows = data.count();
        if (objectives.length != rows) {
            throw new InputException(
                    "there are " + objectives.length + " objectives for " + Numbers.count(rows, "replication"));
        }
        if (rows < 2) {
            return new JointError(Interval.NONE, Double.NaN, Double.NaN, 0);
        }
        DoubleStream.Builder means = DoubleStream.builder();
        double[] metrics;
        if (metric == Metric.SCORE) {
            metrics = resampleScores();
            options.rowCounts(rows).forEach(new double[][] {objectives}, (sums, resample) -> means.add(sums[0] / rows));
        } else {
            RandomStream random = options.stream(Resampling.METRIC_BOOTSTRAP);
            FeasibilityOptions inner = options.withResamples(OUTER_RESAMPLES);
            metrics = new double[OUTER_RESAMPLES];
            for (int resample = 0; resample < metrics.length; resample++) {
                int[] chosen =
                        IntStream.range(0, rows).map(i -> random.choice(rows)).toArray();
                means.add(
                        Moments.of(Vectors.of(rows, i -> objectives[chosen[i]])).mean());
                Feasibility judged = new Feasibility(data.select(chosen), inner, Precision.WITHIN_RESAMPLE);
                metrics[resample] = judged.value(metric).value();
            }
        }
        Interval interval = metric == Metric.SCORE ? scoreInterval() : Interval.between(metrics, options.tail());
        return JointError.of(interval, metrics, means.build().toArray());
    }

    private MetricValue compute(Metric metric) {
        int rows = data.count();
        boolean bayesian = metric == Metric.POSTERIOR_PROBABILITY || metric == Metric.EXPECTED_SCORE;
        if (rows < 2 && metric != Metric.SCORE && !bayesian) {
            return MetricValue.unavailable(ONE_ROW);
        }
        return switch (metric) {
            case SCORE -> MetricValue.exact(score());
            case LIKELIHOOD_RATIO -> MetricValue.exact(rows * spread().signedSquaredDistance());
            case LIKELIHOOD_RATIO_PER_REPLICATION -> MetricValue.exact(spread().signedSquaredDistance());
            case POSTERIOR_PROBABILITY -> posteriorProbability();
            case EXPECTED_SCORE -> expectedScore();
            case PLUG_IN_PROBABILITY ->
                feasibleMass(
                        spread().times(1 / Math.sqrt(rows)), Double.POSITIVE_INFINITY, Resampling.PLUG_IN_PROBABILITY);
            case BOOTSTRAP_PROBABILITY -> resampled().feasibleShare();
        };
    }

    private MetricValue posteriorProbability() {
        if (data.count() > 1 && options.prior().isEmpty() && spread().isSurelyViolated()) {
            return MetricValue.exact(0);
        }
        return underPosterior(
                posterior -> feasibleMass(posterior.scale(), posterior.freedom(), Resampling.POSTERIOR_PROBABILITY));
    }

    private MetricValue feasibleMass(Spread scale, double freedom, Resampling purpose) {
        return scale.feasibleMass(freedom, precision.probabilityError(), options.stream(purpose));
    }

    private MetricValue expectedScore() {
        return underPosterior(posterior -> posterior.freedom() <= 1
                ? MetricValue.unavailable(
                        "the posterior has one degree of freedom and so no mean; it needs one more replication")
                : expected(options.score()::of));
    }

    private MetricValue underPosterior(Function<Posterior, MetricValue> metric) {
        int rows = data.count();
        if (rows < 2 && options.prior().isEmpty()) {
            return MetricValue.unavailable(ONE_ROW);
        }
        return options.prior()
                .map(prior -> Posterior.conjugate(spread(), rows, prior))
                .or(() -> Posterior.nonInformative(spread(), rows))
                .map(metric)
                .orElseGet(() -> MetricValue.unavailable("the posterior needs more replications (" + rows
                        + ") than constraints that vary (" + spread().varying().length + ")"));
    }

    private synchronized MeanBounds bounds() {
        if (bounds == null) {
            bounds = data.bounds(options.score());
        }
        return bounds;
    }

    private synchronized Spread spread() {
        if (spread == null) {
            spread = Spread.of(data);
        }
        return spread;
    }

    private synchronized Resampled resampled() {
        if (resampled == null) {
            double[] scores = resampleScores();
            int feasible = 0;
            for (double score : scores) {
                feasible += score >= 0 ? 1 : 0;
            }
            double share = (double) feasible / scores.length;
            resampled = new Resampled(
                    Interval.between(scores, options.tail()),
                    MetricValue.simulated(share, Math.sqrt(share * (1 - share) / scores.length)));
        }
        return resampled;
    }

    private double[] resampleScores() {
        return RowBootstrap.scores(data, options.score(), options.rowCounts(data.count()));
    }
}
