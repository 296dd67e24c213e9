package org.simtestbed.problems.example;

import com.google.auto.service.AutoService;
import java.util.Optional;
import org.simtestbed.factor.About;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.ExactValues;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Require;
import org.simtestbed.problem.Simulation;

/** Minimize the squared distance from (1, 2, 3, 4) on an integer grid, under standard normal noise. */
@AutoService(Problem.class)
@About(
        id = "EXAMPLE-2",
        title = "Noisy quadratic on an integer grid",
        summary = "Find (1, 2, 3, 4) among the integer points of [-4, 4]^4. The objective is the squared"
                + " distance from it, observed with standard normal noise.",
        notes = {
            "It counts as box-constrained here; SimOpt has the same bounds but calls it unconstrained.",
            "With common random numbers all solutions share their noise, so a solver meets a deterministic function."
        })
public record NoisyGrid() implements Problem {
    private static final double[] CENTRE = {1, 2, 3, 4};

    @Override
    public Definition definition() {
        return Definition.minimize(Domain.integers(CENTRE.length, -4, 4))
                .startingAt(0, 0, 0, 0)
                .withResponses(NoisyValue.RESPONSES)
                .withOptimalSolution(CENTRE)
                .withOptimalValue(0);
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new NoisyValue(squaredDistance(x), new double[0]);
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return Optional.of(new ExactValues(squaredDistance(x)));
    }

    private static double squaredDistance(double[] x) {
        double[] offsets = Vectors.minus(CENTRE, x);
        return Vectors.dotInOrder(offsets, offsets);
    }
}
