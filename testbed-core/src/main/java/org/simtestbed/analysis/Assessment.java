package org.simtestbed.analysis;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.Feasibility;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.JointError;
import org.simtestbed.feasibility.Metric;
import org.simtestbed.feasibility.MetricValue;
import org.simtestbed.feasibility.Replications;
import org.simtestbed.feasibility.Standard;

/**
 * A recommended solution, judged from its post-replications. Costly metrics are computed on demand, and once for each
 * {@link Trajectory}.
 */
public final class Assessment {
    private final Trajectory run;
    private final RunProgress progress;
    private final int step;
    private final Map<Metric, JointError> errors = new EnumMap<>(Metric.class);

    Assessment(Trajectory run, int step) {
        this.run = run;
        this.step = step;
        progress = run.progress();
    }

    /** Returns a copy of the solution. */
    public double[] x() {
        return evaluation().x();
    }

    /** Returns where the solution lies with respect to the bounds and deterministic constraints. */
    public Evaluation.Placement placement() {
        return progress.placement(step);
    }

    /** Returns the mean of the objective's post-replications, with Student's interval. */
    public Estimate objective() {
        return new Estimate(
                mean(),
                Interval.student(
                        mean(),
                        standardError(),
                        evaluation().count(),
                        run.assessor().confidence()));
    }

    /** Returns the mean of the objective's post-replications. */
    public double mean() {
        return progress.mean(step);
    }

    /** Returns the standard error of that mean. */
    public double standardError() {
        return evaluation().standardError();
    }

    /** Returns the true objective; NaN if the problem does not know it. */
    public double exactObjective() {
        return progress.exact(step);
    }

    /** Returns the feasibility score with its interval; NaN without constraints, or if one is not a finite number. */
    public Estimate score() {
        Interval interval = progress.hasInterval(step)
                ? progress.interval(step)
                : feasibility().map(Feasibility::scoreInterval).orElse(Interval.NONE);
        return new Estimate(progress.score(step), interval);
    }

    /** Returns the figure by which a standard judges, such as the score or an end of its interval. Undefined is the worst. */
    public double margin(Standard standard) {
        return standard == Standard.ESTIMATE || standard == Standard.CHECKED
                ? progress.margin(step, standard)
                : RunProgress.margin(progress.score(step), score().interval(), standard);
    }

    /** Says whether the solution lies in the domain and, if there are stochastic constraints, meets a standard. */
    public boolean isFeasible(Standard standard, double tolerance) {
        if (standard == Standard.CHECKED
                && progress.checks().isPresent()
                && tolerance != run.assessor().tolerance()) {
            return placement() != Evaluation.Placement.OUTSIDE
                    && run.assessor()
                            .check(evaluation(), tolerance)
                            .orElseThrow()
                            .countsAsFeasible();
        }
        return progress.isFeasible(step, margin(standard), tolerance);
    }

    /** Returns the sequential check of the stochastic constraints; nothing if there are none, or the protocol has no checks. */
    public Optional<FeasibilityCheck> check() {
        return progress.checks()
                .flatMap(checks -> step == progress.last()
                        ? Optional.of(checks.last())
                        : run.assessor().check(evaluation()));
    }

    /** Returns a metric; nothing where the score is undefined. */
    public Optional<MetricValue> metric(Metric metric) {
        return feasibility().map(judged -> judged.value(metric));
    }

    /** Returns the sampling error of a metric beside the objective's; nothing where the score is undefined. */
    public synchronized Optional<JointError> jointError(Metric metric) {
        return feasibility()
                .map(judged -> errors.computeIfAbsent(
                        metric, key -> judged.jointError(key, evaluation().objectives())));
    }

    /** Returns all there is to know of the constraints; nothing where the score is undefined. */
    public Optional<Feasibility> feasibility() {
        return Double.isNaN(progress.score(step)) ? Optional.empty() : run.feasibility(step);
    }

    RunProgress progress() {
        return progress;
    }

    int step() {
        return step;
    }

    private Evaluation evaluation() {
        return run.evaluation(step);
    }

    /** Judges a solution's constraints; nothing if it has none, or one is not a finite number. */
    public static Optional<Feasibility> judge(Evaluation solution, FeasibilityOptions options) {
        double[][] columns = new double[solution.constraintCount()][];
        for (int j = 0; j < columns.length; j++) {
            columns[j] = solution.constraint(j);
            for (double value : columns[j]) {
                if (!Replications.canAverage(value)) {
                    return Optional.empty();
                }
            }
        }
        return columns.length == 0
                ? Optional.empty()
                : Optional.of(Feasibility.of(
                        Replications.ofColumns(columns).withExact(solution.exactConstraints()), options));
    }
}
