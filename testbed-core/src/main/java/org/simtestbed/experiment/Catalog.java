package org.simtestbed.experiment;

import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.simtestbed.InputException;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Names;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/** The problems and solvers that can be found by id: all {@link ServiceLoader} providers, built in or not. */
public final class Catalog {
    private final List<Problem> problems;
    private final List<Solver> solvers;

    private Catalog(ClassLoader loader) {
        problems = providers(Problem.class, loader);
        solvers = providers(Solver.class, loader);
    }

    /** Returns what is on the class path. */
    public static Catalog load() {
        return new Catalog(Thread.currentThread().getContextClassLoader());
    }

    /** Returns the problems with their default factors, in the order of their ids. */
    public List<Problem> problems() {
        return problems;
    }

    /** Returns the solvers with their default factors, in the order of their ids. */
    public List<Solver> solvers() {
        return solvers;
    }

    /**
     * Returns the problem with an id, in any letter case, and with some factors changed.
     *
     * @throws InputException if the id, a name or a value is wrong
     */
    public ProblemEntry problem(String id, List<Setting> settings) {
        Problem problem = Names.find("problem", id, problems, Problem::id);
        try {
            return ProblemEntry.of(problem, settings, true);
        } catch (InputException e) {
            throw e.at(problem.id());
        }
    }

    /**
     * Returns the solver with an id, in any letter case, and with some factors changed.
     *
     * @throws InputException if the id, a name or a value is wrong
     */
    public SolverEntry solver(String id, List<Setting> settings) {
        Solver solver = Names.find("solver", id, solvers, Solver::id);
        try {
            return SolverEntry.of(solver, settings, true);
        } catch (InputException e) {
            throw e.at(solver.id());
        }
    }

    private static <T extends Configurable> List<T> providers(Class<T> kind, ClassLoader loader) {
        Map<String, T> byId = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (T provider : ServiceLoader.load(kind, loader)) {
            T other = byId.put(provider.id(), provider);
            if (other != null) {
                throw new InputException("the id " + provider.id() + " is taken by both "
                        + other.getClass().getName() + " and "
                        + provider.getClass().getName());
            }
        }
        return List.copyOf(byId.values());
    }
}
