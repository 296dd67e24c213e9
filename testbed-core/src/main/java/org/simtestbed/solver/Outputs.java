package org.simtestbed.solver;

import org.jspecify.annotations.Nullable;
import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.problem.Outcome;
import org.simtestbed.problem.Sense;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.Sources;

/** The replications of one sample, as a minimization and without any penalty. */
final class Outputs {
    final double[] x;
    final Series objective = new Series();
    final VectorSeries constraints;
    final VectorSeries gradient;
    final VectorSeries constraintGradients;
    private final Simulator simulator;
    private final long number;
    private final double[] constraintSizes;
    private @Nullable Simulation simulation;
    private @Nullable Sources sources;

    Outputs(Simulator simulator, double[] x, long number) {
        this.simulator = simulator;
        this.x = x;
        this.number = number;
        int count = simulator.trial.definition.constraints().size();
        int derivatives = simulator.outcome.wantsGradients() ? x.length : 0;
        constraints = VectorSeries.of(count);
        constraintSizes = new double[count];
        gradient = VectorSeries.of(derivatives);
        constraintGradients = VectorSeries.of(derivatives * count);
    }

    /** Takes replications that fit the budget. */
    void take(int replications, Sample.Observer observer) {
        simulator.spend(replications);
        if (simulation == null || sources == null) {
            simulation = simulator.prepare(x);
            sources = simulator.sourcesOf(number);
        }
        objective.startBatch(replications);
        constraints.startBatch(replications);
        gradient.startBatch(replications);
        constraintGradients.startBatch(replications);
        Outcome outcome = simulator.outcome;
        Sense sense = simulator.trial.definition.sense();
        simulation.expect(replications);
        for (int j = 0; j < replications; j++) {
            outcome.replicate(simulation, sources);
            outcome.requireFinite(x);
            simulator.watch.beat();
            double loss = sense.loss(outcome.objective());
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
                addGradients(outcome, sense);
            }
            observer.observe(loss, sides);
        }
    }

    double constraintMean(int constraint) {
        return ConstraintMeans.withoutRounding(
                constraints.mean(constraint), constraintSizes[constraint], objective.count());
    }

    private void addGradients(Outcome outcome, Sense sense) {
        double[] derivatives = gradient.next();
        for (int i = 0; i < x.length; i++) {
            derivatives[i] = sense.loss(derivative(outcome.gradient(i)));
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
