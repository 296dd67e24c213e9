package org.simtestbed.solvers;

import java.util.ServiceLoader;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** Finds the built-in problems and solvers by id. */
public final class BuiltIn {
    private BuiltIn() {}

    public static Problem problem(String id) {
        return find(Problem.class, id);
    }

    public static Solver solver(String id) {
        return find(Solver.class, id);
    }

    private static <T extends Configurable> T find(Class<T> kind, String id) {
        return Names.find(
                kind.getSimpleName(),
                id,
                ServiceLoader.load(kind).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList(),
                Configurable::id);
    }
}
