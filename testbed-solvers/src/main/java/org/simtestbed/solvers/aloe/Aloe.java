package org.simtestbed.solvers.aloe;

import com.google.auto.service.AutoService;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.Objectives;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Adaptive line search with oracle estimations. */
@AutoService(Solver.class)
@About(
        id = "ALOE",
        title = "Adaptive line search with oracle estimations",
        summary = "Tries one projected gradient step at a time and keeps it if it passes an Armijo test that allows for"
                + " noise. Success lengthens the next step and failure shortens it. It takes differences if the problem"
                + " has no gradients.",
        source = "Jin, Scheinberg and Xie (2021), High probability complexity bounds for line search based on"
                + " stochastic oracles, NeurIPS 34",
        notes = {
            "`epsilon_f` is a whole number, so a step may worsen the objective by about 2 and still pass. On an"
                    + " objective that varies by less, nearly every step does.",
            "After a failed step the value at the current point, and the problem's own gradient, are used again; the"
                    + " paper estimates both anew.",
            "The test demands the decrease of the full step even when a bound cut it short, and a step that fails is"
                    + " not recommended however good it is.",
            "The step size is also the width of the differences. While these are all zero they are repeated with ever"
                    + " more replications, which on a plateau takes the whole budget.",
            "With `r` = 1 the problem's own gradient reads as zero, and the solver stands still."
        })
public record Aloe(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "30", min = 1, doc = "Replications at each point, at first")
            int r,

            @Factor(value = "0.2", above = 0, below = 1, doc = "Share of the linear decrease that a step must achieve")
            double theta,

            @Factor(value = "0.8", above = 0, below = 1, doc = "Multiplies the step on failure, divides it on success")
            double gamma,

            @Factor(value = "10", min = 1, doc = "Largest size to which the step grows")
            int alphaMax,

            @Factor(name = "alpha_0", value = "1", min = 1, doc = "First step size")
            int alpha0,

            @Factor(value = "1", min = 1, doc = "Noise allowed in each of the two values that the test compares")
            int epsilonF,

            @Factor(value = "1e-7", above = 0, doc = "Distance within which a point is on a bound")
            double sensitivity,

            @Factor(value = "2", min = 1, doc = "Multiplies the replications after a repeated zero gradient")
            int lambda) {
        public Options {
            Factors.check(Options.class, r, theta, gamma, alphaMax, alpha0, epsilonF, sensitivity, lambda);
        }
    }

    public Aloe() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.CONTINUOUS, Constraints.BOX);
    }

    @Override
    public void solve(Search search) {
        SimOptSearch.run(search, simOpt -> new LineSearch(simOpt).run());
    }

    /** One run. */
    private final class LineSearch {
        private static final String FLAT = "the estimated gradient was zero";
        private static final String MISSED =
                "a step passed the test by the allowance epsilon_f, but missed the best mean so far";

        private final SimOptSearch simOpt;
        private final Search search;
        private int replications = factors.r();
        private double stepSize = factors.alpha0();

        LineSearch(SimOptSearch simOpt) {
            this.simOpt = simOpt;
            search = simOpt.search();
        }

        void run() {
            simOpt.recommend(search.initialSolution());
            SimOptSample current = simOpt.setBest(simOpt.evaluate(search.initialSolution(), replications));
            while (true) {
                double[] gradient =
                        search.hasGradients() ? Vectors.finitePart(current.gradient()) : differences(current);
                SimOptSample trial = simOpt.evaluate(
                        search.domain().clip(Vectors.along(current.x(), -stepSize, gradient)), replications);
                if (passesArmijoTest(current, trial, gradient)) {
                    current = trial;
                    stepSize = Math.min(factors.alphaMax(), stepSize / factors.gamma());
                    if (!simOpt.offer(trial)) {

                        simOpt.hinderedBy(Vectors.isZero(gradient) ? FLAT : MISSED);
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
}
