package org.simtestbed.solvers.aloe;

import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** One run of {@link Aloe}. */
final class LineSearch {
    private static final String FLAT = "the estimated gradient was zero";

    private final Aloe.Options factors;
    private final SimOptSearch simOpt;
    private final Search search;
    private int replications;
    private double stepSize;

    LineSearch(Aloe.Options factors, SimOptSearch simOpt) {
        this.factors = factors;
        this.simOpt = simOpt;
        search = simOpt.search();
        replications = factors.r();
        stepSize = factors.alpha0();
    }

    void run() {
        simOpt.recommend(search.initialSolution());
        SimOptSample current = simOpt.setBest(simOpt.evaluate(search.initialSolution(), replications));
        while (true) {
            double[] gradient = search.hasGradients() ? Vectors.finitePart(current.gradient()) : differences(current);
            SimOptSample trial = simOpt.evaluate(
                    search.domain().clip(Vectors.along(current.x(), -stepSize, gradient)), replications);
            if (passesArmijoTest(current, trial, gradient)) {
                current = trial;
                stepSize = Math.min(factors.alphaMax(), stepSize / factors.gamma());
                if (!simOpt.offer(trial)) {
                    String missed =
                            "a step passed the test by the allowance epsilon_f, but missed the best mean so far";
                    simOpt.hinderedBy(Vectors.isZero(gradient) ? FLAT : missed);
                }
            } else {
                stepSize *= factors.gamma();
                simOpt.hinderedBy("a step failed the Armijo test; a smaller gamma shortens the steps sooner");
            }
        }
    }

    private double[] differences(SimOptSample at) {
        FiniteDifferences neighbours =
                FiniteDifferences.within(search.domain(), at.x(), stepSize, factors.sensitivity());
        double[] gradient = neighbours.gradient(simOpt, at.mean(), replications);
        while (Vectors.isZero(gradient)) {
            simOpt.hinderedBy(FLAT);
            gradient = neighbours.gradient(simOpt, at.mean(), replications);
            replications = (int) Math.ceil((double) replications * factors.lambda());
        }
        return gradient;
    }

    private boolean passesArmijoTest(SimOptSample current, SimOptSample trial, double[] gradient) {
        double slope = Vectors.norm(gradient);
        double demanded = stepSize * factors.theta() * (slope * slope);
        return Objectives.isNoWorse(trial.mean(), current.mean() - demanded + 2.0 * factors.epsilonF());
    }
}
