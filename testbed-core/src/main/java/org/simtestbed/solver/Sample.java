package org.simtestbed.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;

/**
 * A point and the replications taken there so far. Less of the objective is always better.
 *
 * <p>The mean of an empty sample is NaN. A variance is 0 until two replications differ.
 */
public final class Sample {
    private static final double[] NO_CONSTRAINTS = {};

    private final Search search;
    private final Outputs outputs;
    /** The same sample as the solver sees it that runs this one's solver. */
    private final @Nullable Sample outer;

    /** Sees replications one by one, for a solver that needs more than their means and variances. */
    @FunctionalInterface
    public interface Observer {
        /** Takes one replication. The array is reused and must not be kept or changed. */
        void observe(double objective, double[] constraints);
    }

    Sample(Search search, Outputs outputs) {
        this.search = search;
        this.outputs = outputs;
        outer = null;
    }

    Sample(Search search, Sample outer) {
        this.search = search;
        this.outer = outer;
        outputs = outer.outputs;
    }

    /** Takes more replications and returns this sample. If they do not all fit the budget, the run ends instead. */
    public Sample extend(int replications) {
        return extend(replications, (value, sides) -> {});
    }

    /** Like {@link #extend(int)}, and shows each new replication to an observer. */
    public Sample extend(int replications, Observer observer) {
        search.requireRoom(replications);
        Penalty penalty = search.penalty;
        if (outer == null) {
            outputs.take(replications, observer);
        } else if (penalty == null) {
            outer.extend(replications, observer);
        } else {
            int first = count();
            penalty.extend(outer, replications);
            double added = penalty();
            for (int j = first; j < count(); j++) {
                observer.observe(observationWithoutPenalty(j) + added, NO_CONSTRAINTS);
            }
        }
        return this;
    }

    /** Returns a copy of the point. */
    public double[] x() {
        return outputs.x.clone();
    }

    /** Returns the number of replications. */
    public int count() {
        return outputs.objective.count();
    }

    /** Returns the objective of one replication, counted from 0. */
    public double observation(int replication) {
        double simulated = observationWithoutPenalty(replication);
        return search.isPenalized() ? simulated + penalty() : simulated;
    }

    /** Returns the mean objective. */
    public double mean() {
        double simulated = outputs.objective.mean();
        return search.isPenalized() ? simulated + penalty() : simulated;
    }

    /** Returns the sample variance of the objective. */
    public double variance() {
        return outputs.objective.variance();
    }

    /** Returns what a {@link Penalty} now adds to the mean and to every observation. Without one it is 0. */
    public double penalty() {
        Penalty penalty = search.penalty;
        return outer == null || count() == 0 ? 0 : outer.penalty() + (penalty == null ? 0 : penalty.of(outer));
    }

    /** Returns the objective of one replication as it was simulated. */
    public double observationWithoutPenalty(int replication) {
        return outputs.objective.get(replication);
    }

    /** Returns the mean of a stochastic constraint. One that differs from 0 only by rounding is 0. */
    public double constraintMean(int constraint) {
        return outputs.constraintMean(Objects.checkIndex(constraint, search.constraintCount()));
    }

    /** Returns the sample variance of a stochastic constraint. */
    public double constraintVariance(int constraint) {
        return outputs.constraints.variance(Objects.checkIndex(constraint, search.constraintCount()));
    }

    /** Says whether the mean of every stochastic constraint is finite and at most 0. */
    public boolean looksFeasible() {
        for (int j = 0; j < search.constraintCount(); j++) {
            if (!ConstraintMeans.isMet(constraintMean(j))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the Euclidean distance by which the constraint means exceed 0; NaN if one of them is not finite. */
    public double violation() {
        double distance = 0;
        for (int j = 0; j < search.constraintCount(); j++) {
            double mean = constraintMean(j);
            if (!ConstraintMeans.canAverage(mean)) {
                return Double.NaN;
            }
            distance = mean > 0 ? StrictMath.hypot(distance, mean) : distance;
        }
        return distance;
    }

    /** Returns the mean gradient of the objective. It is zero if the problem has none, or the sample is empty. */
    public double[] gradient() {
        return count() == 0 ? new double[outputs.x.length] : means(outputs.gradient, 0);
    }

    /** Returns the sample variance of one component of the objective's gradient. */
    public double gradientVariance(int variable) {
        return search.showsGradients ? outputs.gradient.variance(variable) : 0;
    }

    /** Returns the mean gradient of a stochastic constraint. It is zero if the problem has none. */
    public double[] constraintGradient(int constraint) {
        return means(outputs.constraintGradients, constraint * outputs.x.length);
    }

    private double[] means(VectorSeries series, int from) {
        return Vectors.of(outputs.x.length, i -> search.showsGradients ? series.mean(from + i) : 0);
    }
}
