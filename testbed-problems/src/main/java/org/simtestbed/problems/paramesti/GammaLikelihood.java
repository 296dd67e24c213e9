package org.simtestbed.problems.paramesti;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.apache.commons.math3.special.Gamma;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.Scenario;
import org.simtestbed.random.Sources;

/** Maximize the expected log-density of (Y₁, Y₂), where Y₂ ~ Gamma(x*₂) and Y₁ ~ Gamma(x*₁Y₂). */
@AutoService(Problem.class)
@About(
        id = "PARAMESTI-1",
        title = "Maximum likelihood for a gamma law",
        summary = "Recover the two parameters of a gamma law from its observations. A replication draws Y2 with"
                + " shape xstar_2, then Y1 with shape xstar_1 times Y2, and returns their log-density under x.",
        source = "Pasupathy and Henderson (2007), a problem of the SimOpt library",
        notes = {
            "xstar is declared optimal even if it lies outside the bounds. The optimal value is estimated there.",
            "The expected objective is finite only if the second entry of xstar exceeds 1.",
            "Replications in which SimOpt overflows (x1 times Y2 above 171) or takes the logarithm of an underflowed"
                    + " Y1 have their proper value here."
        })
public record GammaLikelihood(Options factors) implements Problem {
    private static final double LOG_OF_SMALLEST = PortableMath.log(Double.MIN_NORMAL);

    /** The factors. */
    public record Options(
            @Factor(value = "[2, 5]", above = 0, max = Require.LARGEST_SHAPE, doc = "The true parameters")
            double[] xstar) {
        public Options {
            Factors.check(Options.class, xstar);
            Require.length("xstar", xstar.length, 2, "one for each parameter");
        }
    }

    public GammaLikelihood() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        return Definition.maximize(Domain.box(2, 0.1, 10))
                .startingAt(1, 1)
                .withSources(2)
                .withResponses(List.of("loglik"))
                .withOptimalSolution(factors.xstar());
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.positive(x);
        double secondNormalizer = Gamma.logGamma(x[1]);
        Scenario observation = this::drawObservation;
        return (random, outcome) -> {
            double[] drawn = random.draw(factors, observation);
            double y1 = drawn[0];
            double y2 = drawn[1];
            double logKernel = -y1 - y2 + (x[0] * y2 - 1) * drawn[2] + (x[1] - 1) * drawn[3];
            outcome.setObjective(logKernel - Gamma.logGamma(x[0] * y2) - secondNormalizer);
            outcome.setResponse(0, outcome.objective());
        };
    }

    // The two components, and then their logarithms.
    private void drawObservation(Sources random, DoubleConsumer into) {
        double[] truth = factors.xstar();
        double y2 = Math.max(random.get(0).gamma(truth[1], 1), Double.MIN_NORMAL);
        double shape = Math.max(truth[0] * y2, Double.MIN_NORMAL);
        RandomStream second = random.get(1);
        double y1 = second.gamma(shape, 1);
        into.accept(y1);
        into.accept(y2);
        // Below a tiny bound, the logarithm of a gamma variate lies an exponential variate under the bound's.
        into.accept(y1 >= Double.MIN_NORMAL ? PortableMath.log(y1) : LOG_OF_SMALLEST - second.exponential(shape));
        into.accept(PortableMath.log(y2));
    }
}
