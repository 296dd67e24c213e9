package org.simtestbed.problems.weighted;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;

/** Minimize Σ wᵢ (xᵢ − cᵢ)² over a lattice, under normal noise. */
@AutoService(Problem.class)
@About(
        id = "WEIGHTED-1",
        title = "Noisy quadratic on a lattice, with unequal weights",
        summary = "Minimize the sum of w_i (x_i - c_i)^2 plus normal noise over integers from 1 to the number of"
                + " levels. Some dimensions matter far more than others, so it shows whether a solver finds out which.")
public record WeightedBowl(Options factors) implements Problem {
    private static final double[] START = {5, 1, 1, 5, 1, 5};

    /** The factors. */
    public record Options(
            @Factor(value = "[2, 8, 1, 4, 16, 0.5]", min = 0, doc = "w: the weight of each dimension")
            double[] weights,

            @Factor(value = "[2, 4, 5, 1, 3, 2]", doc = "c: the bottom of the bowl, which need not be a lattice point")
            double[] center,

            @Factor(value = "5", min = 1, doc = "Every variable runs from 1 to this")
            int levels,

            @Factor(value = "1", min = 0, doc = "Standard deviation of the noise")
            double noiseDeviation) {
        public Options {
            Factors.check(Options.class, weights, center, levels, noiseDeviation);
            Require.factor(weights.length > 0, "weights", "needs at least one entry");
            Require.length("center", center.length, weights.length, "one for each weight");
        }
    }

    public WeightedBowl() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int dimension = factors.weights().length;
        Domain domain = Domain.integers(dimension, 1, factors.levels());
        double[] start = Vectors.of(dimension, i -> START[i % START.length]);
        double[] best = domain.clip(Vectors.of(dimension, i -> Math.rint(factors.center()[i])));
        return Definition.minimize(domain)
                .startingAt(domain.clip(start))
                .withBudget(1_000_000)
                .withOptimalSolution(best)
                .withOptimalValue(objective(best));
    }

    @Override
    public Simulation prepare(double[] x) {
        double objective = objective(x);
        return (random, outcome) -> outcome.setObjective(random.get(0).normal(objective, factors.noiseDeviation()));
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return Optional.of(new ExactValues(objective(x)));
    }

    private double objective(double[] x) {
        double[] offsets = Vectors.minus(x, factors.center());
        return Vectors.sum(Vectors.of(x.length, i -> factors.weights()[i] * offsets[i] * offsets[i]));
    }
}
