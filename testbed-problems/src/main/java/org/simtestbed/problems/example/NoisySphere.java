package org.simtestbed.problems.example;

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

/** Minimize ‖x‖² under standard normal noise. */
@AutoService(Problem.class)
@About(
        id = "EXAMPLE-1",
        title = "Noisy sphere",
        summary = "Minimize the squared length of x, observed with standard normal noise. The optimum is the origin.",
        notes = {
            "The initial solution sets the dimension.",
            "With common random numbers all solutions share their noise, so a solver meets a deterministic function."
        })
public record NoisySphere(Options factors) implements Problem {
    /** The factors. */
    public record Options(
            @Factor(value = "[2, 2]", doc = "Where solvers start; its length is the dimension")
            double[] initialSolution) {
        public Options {
            Factors.check(Options.class, initialSolution);
            Require.factor(initialSolution.length > 0, "initial_solution", "needs at least one entry");
        }
    }

    public NoisySphere() {
        this(Factors.defaults(Options.class));
    }

    @Override
    public Definition definition() {
        int dimension = factors.initialSolution().length;
        return Definition.minimize(Domain.unbounded(dimension))
                .startingAt(factors.initialSolution())
                .withGradients()
                .withResponses(NoisyValue.RESPONSES)
                .withOptimalSolution(new double[dimension])
                .withOptimalValue(0);
    }

    @Override
    public Simulation prepare(double[] x) {
        Require.finite(x);
        return new NoisyValue(squaredNorm(x), Vectors.of(x.length, i -> 2 * x[i]));
    }

    @Override
    public Optional<ExactValues> exact(double[] x) {
        return Optional.of(new ExactValues(squaredNorm(x)));
    }

    // The detour through the root gives SimOpt's last bit.
    private static double squaredNorm(double[] x) {
        double norm = Vectors.norm(x);
        return norm * norm;
    }
}
