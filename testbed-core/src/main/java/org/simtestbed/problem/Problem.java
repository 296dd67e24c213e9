package org.simtestbed.problem;

import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.simtestbed.factor.Configurable;
import org.simtestbed.random.RandomStream;

/**
 * A simulation-optimization problem: optimize the expected objective over a domain, subject to E[G] ≤ 0 for every
 * stochastic constraint G.
 *
 * <p>An instance is shared by all threads and must not change. To be found by id, a class is registered as a
 * {@link ServiceLoader} provider of this interface. Every problem has the factors {@code budget} and
 * {@code initial_solution}; its own record declares the second only if the model depends on it.
 */
public interface Problem extends Configurable {
    /** Returns the domain, the sense, the start and all else that needs no simulation. */
    Definition definition();

    /**
     * Returns a simulation of one solution, with its constants worked out and its scratch arrays made. The array is
     * the simulation's to keep. A solver may ask for a point outside the domain: simulate it where the formulas allow.
     *
     * @throws IllegalArgumentException if the model is not defined at the point
     */
    Simulation prepare(double[] x);

    /** Returns a random solution, by default {@link Domain#randomPoint}. */
    default double[] randomSolution(RandomStream random) {
        return definition().domain().randomPoint(random);
    }

    /** Returns the true expectations at a point, if the problem knows them. Solvers never see these. */
    default Optional<ExactValues> exact(double[] x) {
        return Optional.empty();
    }

    /** Returns the problem of minimizing the expectation of a function. */
    static FunctionProblem minimize(Domain domain, NoisyFunction objective) {
        return new FunctionProblem("problem", Definition.minimize(domain), objective, List.of());
    }

    /** Returns the problem of maximizing the expectation of a function. */
    static FunctionProblem maximize(Domain domain, NoisyFunction objective) {
        return new FunctionProblem("problem", Definition.maximize(domain), objective, List.of());
    }
}
