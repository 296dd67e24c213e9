package org.simtestbed.problems;

import java.util.ServiceLoader;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Problem;

/** Finds the built-in problems as users do. */
final class Problems {
    private Problems() {}

    /** Returns a problem with some factors changed, each as {@code "name=value"}. */
    static Problem named(String id, String... factors) {
        Problem problem = ServiceLoader.load(Problem.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow();
        return Factors.configure(problem, factors);
    }
}
