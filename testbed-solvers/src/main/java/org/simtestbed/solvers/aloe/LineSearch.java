package org.simtestbed.solvers.aloe;

import org.simtestbed.solver.Search;
import org.simtestbed.solvers.internal.Means;
import org.simtestbed.solvers.internal.Monitor;
import org.simtestbed.solvers.internal.Scalars;
import org.simtestbed.solvers.internal.SimOptSample;
import org.simtestbed.solvers.internal.Stencil;
import org.simtestbed.solvers.internal.Vectors;

/** One run of {@link Aloe}. */
final class LineSearch {
    private static final String FLAT = "the estimated gradient was zero";

    private final Aloe.Options factors;
    private final Monitor monitor;
    private final Search search;
    private int replications;
    private double stepSize;

    LineSearch(Aloe.Options factors, Monitor monitor) {
        this.factors = factors;
        this.monitor = monitor;
        search = monitor.search();
        replications = factors.r();
        stepSize = factors.alpha0();
    }

    void run() {
        monitor.recommend(search.initialSolution());
        SimOptSample current = monitor.setRecord(monitor.evaluate(search.initialSolution(), replications));
        while (true) {
            double[] gradient = search.hasGradients() ? Vectors.finitePart(current.gradient()) : differences(current);
            SimOptSample trial = monitor.evaluate(
                    search.domain().clip(Vectors.along(current.x(), -stepSize, gradient)), replications);
            if (passesArmijoTest(current, trial, gradient)) {
                current = trial;
                stepSize = Math.min(factors.alphaMax(), stepSize / factors.gamma());
                if (!monitor.offer(trial)) {
                    monitor.hinderedBy(
                            Vectors.isZero(gradient)
                                    ? FLAT
                                    : "a step passed the test by the allowance epsilon_f, but missed the best mean so far");
                }
            } else {
                stepSize *= factors.gamma();
                monitor.hinderedBy("a step failed the Armijo test; a smaller gamma shortens the steps sooner");
            }
        }
    }

    private double[] differences(SimOptSample at) {
        Stencil stencil = Stencil.within(search.domain(), at.x(), stepSize, factors.sensitivity());
        double[] gradient = stencil.gradient(monitor, at.mean(), replications);
        while (Vectors.isZero(gradient)) {
            monitor.hinderedBy(FLAT);
            gradient = stencil.gradient(monitor, at.mean(), replications);
            replications = Scalars.replications((double) replications * factors.lambda());
        }
        return gradient;
    }

    private boolean passesArmijoTest(SimOptSample current, SimOptSample trial, double[] gradient) {
        double slope = Vectors.norm(gradient);
        double demanded = stepSize * factors.theta() * (slope * slope);
        return Means.atMost(trial.mean(), current.mean() - demanded + 2.0 * factors.epsilonF());
    }
}
