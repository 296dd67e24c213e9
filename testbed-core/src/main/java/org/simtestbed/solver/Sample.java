package org.simtestbed.solver;

import org.jspecify.annotations.Nullable;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;

/**
 * A point and the replications taken there so far. Less of the objective is always better.
 *
 * <p>The mean of an empty sample is NaN. A variance is 0 until two replications differ.
 */
public final class Sample {
    private final Search search;
    private final double[] x;
    private final long number;
    private final Series objective = new Series();
    private final VectorSeries constraints;
    private final double[] constraintSizes;
    private final VectorSeries gradient;
    private final VectorSeries constraintGradients;
    private @Nullable Simulation simulation;
    private @Nullable Sources sources;

    /** Sees replications one by one, for a solver that needs more than their means and variances. */
    @FunctionalInterface
    public interface Observer {
        /** Takes one replication. The array is reused and must not be kept or changed. */
        void observe(double objective, double[] constraints);
    }

    Sample(Search search, double[] x, long number) {
        this.search = search;
        this.x = x;
        this.number = number;
        int derivatives = search.outcome.wantsGradients() ? x.length : 0;
        constraints = VectorSeries.of(search.constraintCount());
        constraintSizes = new double[search.constraintCount()];
        gradient = VectorSeries.of(derivatives);
        constraintGradients = VectorSeries.of(derivatives * search.constraintCount());
    }

    /** Takes more replications and returns this sample. If they do not all fit the budget, the run ends instead. */
    public Sample extend(int replications) {
        return extend(replications, (value, sides) -> {});
    }

    /** Like {@link #extend(int)}, and shows each new replication to an observer. */
    public Sample extend(int replications, Observer observer) {
        search.charge(replications);
        if (simulation == null || sources == null) {
            simulation = search.prepare(x);
            sources = search.sourcesOf(number);
        }
        objective.startBatch(replications);
        constraints.startBatch(replications);
        gradient.startBatch(replications);
        constraintGradients.startBatch(replications);
        Outcome outcome = search.outcome;
        simulation.expect(replications);
        for (int j = 0; j < replications; j++) {
            outcome.replicate(simulation, sources);
            outcome.requireFinite(x);
            search.watch.beat();
            double loss = search.sense().loss(outcome.objective());
            objective.add(loss);
            double[] sides = constraints.next();
            for (int i = 0; i < sides.length; i++) {
                sides[i] = outcome.constraint(i);
            }
            // A loop of its own is short enough for vector instructions.
            for (int i = 0; i < sides.length; i++) {
                constraintSizes[i] += Math.abs(sides[i]);
            }
            constraints.commit();
            if (outcome.wantsGradients()) {
                addGradients(outcome);
            }
            observer.observe(loss, sides);
        }
        return this;
    }

    /** Returns a copy of the point. */
    public double[] x() {
        return x.clone();
    }

    /** Returns the number of replications. */
    public int count() {
        return objective.count();
    }

    /** Returns the objective of one replication, counted from 0. */
    public double observation(int replication) {
        return objective.get(replication);
    }

    /** Returns the mean objective. */
    public double mean() {
        return objective.mean();
    }

    /** Returns the sample variance of the objective. */
    public double variance() {
        return objective.variance();
    }

    /** Returns the mean of a stochastic constraint. One that differs from 0 only by rounding is 0. */
    public double constraintMean(int constraint) {
        return ConstraintMeans.withoutRounding(constraints.mean(constraint), constraintSizes[constraint], count());
    }

    /** Returns the sample variance of a stochastic constraint. */
    public double constraintVariance(int constraint) {
        return constraints.variance(constraint);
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

    /** Returns the mean gradient of the objective. It is zero if the problem has none, or the sample is empty. */
    public double[] gradient() {
        return count() == 0 ? new double[x.length] : means(gradient, 0);
    }

    /** Returns the sample variance of one component of the objective's gradient. */
    public double gradientVariance(int variable) {
        return search.outcome.wantsGradients() ? gradient.variance(variable) : 0;
    }

    /** Returns the mean gradient of a stochastic constraint. It is zero if the problem has none. */
    public double[] constraintGradient(int constraint) {
        return means(constraintGradients, constraint * x.length);
    }

    private double[] means(VectorSeries series, int from) {
        return Vectors.of(x.length, i -> search.outcome.wantsGradients() ? series.mean(from + i) : 0);
    }

    private void addGradients(Outcome outcome) {
        double[] derivatives = gradient.next();
        for (int i = 0; i < x.length; i++) {
            derivatives[i] = search.sense().loss(derivative(outcome.gradient(i)));
        }
        gradient.commit();
        double[] sides = constraintGradients.next();
        for (int at = 0; at < sides.length; at++) {
            sides[at] = derivative(outcome.constraintGradient(at / x.length, at % x.length));
        }
        constraintGradients.commit();
    }

    // NaN is how a model says that it has no estimator, like a derivative that it leaves at 0.
    private static double derivative(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
