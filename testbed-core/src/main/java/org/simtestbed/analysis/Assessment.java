package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.JointError;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.problem.ExactValues;

/** A recommended solution, judged from its post-replications. Costly metrics are computed on demand, and once. */
public final class Assessment {
    private final double[] x;
    private final Evaluation.Placement placement;
    private final double objective;
    private final double standardError;
    private final int replications;
    private final double exactObjective;
    private final boolean constrained;
    private final double score;
    private final Interval scoreInterval;
    private final boolean atStart;
    private final boolean atOptimum;
    private final double[] resampledObjective;
    // Raw replications are large, so they are fetched again when a metric needs them.
    private final Supplier<Evaluation> source;
    private final FeasibilityOptions options;
    private final Map<Metric, MetricValue> metrics = new EnumMap<>(Metric.class);
    private final Map<Metric, JointError> errors = new EnumMap<>(Metric.class);

    Assessment(
            Evaluation solution,
            Supplier<Evaluation> source,
            Baseline baseline,
            FeasibilityOptions options,
            double[] resampledObjective) {
        this.source = source;
        this.options = options.unshared();
        this.resampledObjective = resampledObjective;
        x = solution.x();
        placement = solution.placement();
        objective = solution.mean();
        standardError = solution.standardError();
        replications = solution.count();
        exactObjective = solution.exact().map(ExactValues::objective).orElse(Double.NaN);
        constrained = solution.constraintCount() > 0;
        atStart = baseline.start().filter(anchor -> solution.isAt(anchor.x())).isPresent();
        atOptimum =
                baseline.optimum().filter(anchor -> solution.isAt(anchor.x())).isPresent();
        Optional<Feasibility> feasibility = judge(solution, options);
        score = feasibility.map(Feasibility::score).orElse(Double.NaN);
        scoreInterval = feasibility.map(Feasibility::scoreInterval).orElse(Interval.NONE);
    }

    /** Returns a copy of the solution. */
    public double[] x() {
        return x.clone();
    }

    /** Returns where the solution lies with respect to the bounds and deterministic constraints. */
    public Evaluation.Placement placement() {
        return placement;
    }

    /** Returns the mean of the objective's post-replications, with Student's interval. */
    public Estimate objective() {
        return new Estimate(objective, Interval.student(objective, standardError, replications, options.confidence()));
    }

    /** Returns the mean of the objective's post-replications. */
    public double mean() {
        return objective;
    }

    /** Returns the standard error of that mean. */
    public double standardError() {
        return standardError;
    }

    /** Returns the true objective; NaN if the problem does not know it. */
    public double exactObjective() {
        return exactObjective;
    }

    /** Returns the feasibility score with its interval; NaN without constraints, or if one is not a finite number. */
    public Estimate score() {
        return new Estimate(score, scoreInterval);
    }

    /** Returns the figure by which a standard judges: the score or an end of its interval. Undefined is the worst. */
    public double margin(Standard standard) {
        double margin = standard.figure(score, scoreInterval);
        return Double.isNaN(margin) ? Double.NEGATIVE_INFINITY : margin;
    }

    /** Says whether the solution lies in the domain and, if there are stochastic constraints, meets a standard. */
    public boolean isFeasible(Standard standard, double tolerance) {
        return placement != Evaluation.Placement.OUTSIDE && (!constrained || margin(standard) >= -tolerance);
    }

    /** Returns a metric; nothing where the score is undefined. */
    public synchronized Optional<MetricValue> metric(Metric metric) {
        return Optional.ofNullable(metrics(List.of(metric)).get(metric));
    }

    /** Returns the sampling error of a metric beside the objective's; nothing where the score is undefined. */
    public synchronized Optional<JointError> jointError(Metric metric) {
        if (!errors.containsKey(metric)) {
            feasibility()
                    .ifPresent(judged -> errors.put(
                            metric, judged.jointError(metric, source.get().objectives())));
        }
        return Optional.ofNullable(errors.get(metric));
    }

    /** Returns all there is to know of the constraints; nothing where the score is undefined. */
    public Optional<Feasibility> feasibility() {
        return Double.isNaN(score) ? Optional.empty() : judge(source.get(), options.unshared());
    }

    /** Computes those of the metrics that are not known yet, in one go, and returns all that are known. */
    synchronized Map<Metric, MetricValue> metrics(Collection<Metric> wanted) {
        if (!metrics.keySet().containsAll(wanted)) {
            feasibility().ifPresent(judged -> wanted.forEach(metric -> metrics.computeIfAbsent(metric, judged::value)));
        }
        return Map.copyOf(metrics);
    }

    double mean(int resample) {
        return resample == Bootstrap.ORIGINAL || resampledObjective.length == 0
                ? objective
                : resampledObjective[resample];
    }

    boolean isAtStart() {
        return atStart;
    }

    boolean isAtOptimum() {
        return atOptimum;
    }

    /** Judges a solution's constraints; nothing if it has none, or one is not a finite number. */
    public static Optional<Feasibility> judge(Evaluation solution, FeasibilityOptions options) {
        double[][] columns = IntStream.range(0, solution.constraintCount())
                .mapToObj(solution::constraint)
                .toArray(double[][]::new);
        return columns.length > 0
                        && Arrays.stream(columns)
                                .flatMapToDouble(Arrays::stream)
                                .allMatch(Replications::canAverage)
                ? Optional.of(Feasibility.of(Replications.ofColumns(columns), options))
                : Optional.empty();
    }
}
