package org.simtestbed.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import org.simtestbed.InputException;
import org.simtestbed.factor.Configurable;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.BuiltIns;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.wrapper.Wrapper;

/** The problems and solvers that can be found by id: all {@link ServiceLoader} providers, and plug-ins. */
public final class Catalog {
    private final List<Problem> problems;
    private final List<Solver> solvers;
    private final List<Plugin> plugins;

    private Catalog(List<Problem> problems, List<Solver> solvers, List<Plugin> plugins) {
        this.plugins = plugins;
        this.problems = problems;
        this.solvers = solvers;
    }

    /** Returns what is on the class path. */
    public static Catalog load() {
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        return new Catalog(providers(Problem.class, loader), providers(Solver.class, loader), List.of());
    }

    /**
     * Returns what is on the class path and in some plug-ins.
     *
     * @throws InputException as {@link Plugin#load} and {@link #with} do
     */
    public static Catalog load(List<Path> plugins) {
        Catalog catalog = load();
        for (Path path : plugins) {
            catalog = catalog.with(Plugin.load(path));
        }
        return catalog;
    }

    /**
     * Returns this catalogue with a plug-in's problems and solvers. The same code added again changes nothing. One
     * with the id of a baseline solver, such as PSO, takes that solver's place.
     *
     * @throws InputException if one of its ids is taken
     */
    public Catalog with(Plugin plugin) {
        List<Configurable> known = new ArrayList<>(problems);
        known.addAll(solvers);
        List<Configurable> offered = new ArrayList<>(plugin.problems());
        offered.addAll(plugin.solvers());
        boolean changed = false;
        for (Configurable added : offered) {
            Optional<Configurable> holder = Lists.find(known, other -> Names.same(other.id(), added.id()));
            if (holder.isEmpty() || givesWay(holder.get())) {
                holder.ifPresent(known::remove);
                known.add(added);
                changed = true;
            } else if (!isSameCode(holder.get(), added)) {
                throw new InputException(plugin.path() + ": the id " + added.id() + " is taken by "
                        + (CodeRevision.of(holder.get()).isEmpty() ? "a built-in " : "another plug-in's ")
                        + (holder.get() instanceof Problem ? "problem" : "solver") + "; give it another name");
            }
        }
        if (!changed) {
            return this;
        }
        List<Plugin> all = Lists.concat(plugins, List.of(plugin));
        return new Catalog(sorted(Problem.class, known), sorted(Solver.class, known), all);
    }

    /** Returns the plug-ins, in the order in which they were added. */
    public List<Plugin> plugins() {
        return plugins;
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
        Problem problem = Names.findId("problem", id, problems, Problem::id);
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
        Solver solver = Names.findId("solver", id, solvers, Solver::id);
        try {
            Solver choosing = solver instanceof Wrapper wrapper
                    ? wrapper.withInner(wrapper.inner().among(solvers))
                    : solver;
            return SolverEntry.of(choosing, settings, true);
        } catch (InputException e) {
            throw e.at(solver.id());
        }
    }

    private static boolean givesWay(Configurable holder) {
        return BuiltIns.givesWay(holder, holder.id());
    }

    private static boolean isSameCode(Configurable first, Configurable second) {
        return first.getClass().getName().equals(second.getClass().getName())
                && CodeRevision.of(first).equals(CodeRevision.of(second));
    }

    private static <T extends Configurable> List<T> sorted(Class<T> kind, List<Configurable> all) {
        return all.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .sorted(Comparator.comparing(Configurable::id, String.CASE_INSENSITIVE_ORDER))
                .toList();
    }

    private static <T extends Configurable> List<T> providers(Class<T> kind, ClassLoader loader) {
        Map<String, T> byId = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (T provider : ServiceLoader.load(kind, loader)) {
            T other = byId.get(provider.id());
            if (other == null || givesWay(other)) {
                byId.put(provider.id(), provider);
            } else if (!givesWay(provider)) {
                throw new InputException("the id " + provider.id() + " is taken by both "
                        + other.getClass().getName() + " and "
                        + provider.getClass().getName());
            }
        }
        return List.copyOf(byId.values());
    }
}
