package org.simtestbed.solvers.adam;

import com.google.auto.service.AutoService;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Variables;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Scope;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Projected gradient descent whose steps are the gradient's first moment over the root of its second. */
@AutoService(Solver.class)
@About(
        id = "ADAM",
        title = "Adam",
        summary =
                "Descends along a moving average of the gradient, scaled in each coordinate by a moving average of its"
                        + " square, and clips to the bounds. It takes differences if the problem has no gradients.",
        source = "Kingma and Ba (2014), Adam: a method for stochastic optimization, arXiv:1412.6980",
        notes = {
            "`alpha` is both the step size and the width of the differences, and it stays constant.",
            "With common random numbers all iterations share the same `r` replications, so the target is one sample"
                    + " average, where the paper draws fresh gradients.",
            "With `r` = 1 the problem's own gradient reads as zero, and the solver stands still.",
            "Near a bound, but not on it, the central difference narrows to the room that is left."
        })
public record Adam(Options factors) implements Solver {
    /** The factors. */
    public record Options(
            @Factor(value = "30", min = 1, doc = "Replications at each point")
            int r,

            @Factor(name = "beta_1", value = "0.9", above = 0, below = 1, doc = "Memory of the gradient's average")
            double beta1,

            @Factor(name = "beta_2", value = "0.999", min = 0, below = 1, doc = "Memory of the mean squared gradient")
            double beta2,

            @Factor(value = "0.5", above = 0, doc = "Step size, and width of the differences")
            double alpha,

            @Factor(value = "1e-8", above = 0, doc = "Added to the divisor of a step")
            double epsilon,

            @Factor(value = "1e-7", above = 0, doc = "Distance within which a point is on a bound")
            double sensitivity) {
        public Options {
            Factors.check(Options.class, r, beta1, beta2, alpha, epsilon, sensitivity);
        }
    }

    public Adam() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Scope scope() {
        return new Scope(Variables.CONTINUOUS, Constraints.BOX);
    }

    @Override
    public void solve(Search search) {
        SimOptSearch.run(search, simOpt -> descend(search, simOpt));
    }

    private void descend(Search search, SimOptSearch simOpt) {
        simOpt.recommend(search.initialSolution());
        SimOptSample current = simOpt.setBest(simOpt.evaluate(search.initialSolution(), factors.r()));
        Moments moments = new Moments(search.dimension());
        while (true) {
            double[] gradient = gradient(search, simOpt, current);
            double[] x = current.x();
            current = simOpt.evaluate(search.domain().clip(Vectors.minus(x, moments.step(gradient))), factors.r());
            if (!simOpt.offer(current)) {
                simOpt.hinderedBy(obstacle(gradient, x, current.x()));
            }
        }
    }

    private double[] gradient(Search search, SimOptSearch simOpt, SimOptSample at) {
        return search.hasGradients()
                ? Vectors.finitePart(at.gradient())
                : FiniteDifferences.within(search.domain(), at.x(), factors.alpha(), factors.sensitivity())
                        .gradient(simOpt, at.mean(), factors.r());
    }

    private static String obstacle(double[] gradient, double[] from, double[] to) {
        if (Vectors.isZero(gradient)) {
            return "the estimated gradient was zero";
        }
        return Vectors.same(from, to)
                ? "a bound or rounding cancelled the step"
                : "a step missed the best mean so far; it may have converged, or alpha may be too large";
    }

    /** The moving averages of the gradient and of its square. */
    private final class Moments {
        private final double[] first;
        private final double[] second;
        private double updates;

        Moments(int dimension) {
            first = new double[dimension];
            second = new double[dimension];
        }

        double[] step(double[] gradient) {
            updates++;
            for (int i = 0; i < first.length; i++) {
                first[i] = factors.beta1() * first[i] + (1 - factors.beta1()) * gradient[i];
                second[i] = factors.beta2() * second[i] + (1 - factors.beta2()) * (gradient[i] * gradient[i]);
            }
            // The averages start at zero; dividing by their total weights removes that bias.
            double firstWeight = 1 - PortableMath.pow(factors.beta1(), updates);
            double secondWeight = 1 - PortableMath.pow(factors.beta2(), updates);
            double[] divisors = Vectors.of(second.length, i -> Math.sqrt(second[i] / secondWeight) + factors.epsilon());
            return Vectors.of(first.length, i -> factors.alpha() * (first[i] / firstWeight) / divisors[i]);
        }
    }
}
