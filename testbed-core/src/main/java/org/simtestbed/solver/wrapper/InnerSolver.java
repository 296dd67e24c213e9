package org.simtestbed.solver.wrapper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.BuiltIns;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.TextList;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Subproblem;
import org.simtestbed.solver.Task;

/** The solver that a {@link Wrapper} runs, found by its id and given its factors. Immutable. */
public final class InnerSolver {
    private static final String FOR_INTEGERS = "COMPASS";
    private static final String FOR_OTHERS = "CMAES";

    /** The factors that a wrapper's own record includes. */
    public record Options(
            @Factor(
                    doc =
                            "The id of the solver to run; else COMPASS if all variables are integers and no linear equality ties them, and CMAES if not (ours)")
            Optional<String> inner,

            @Factor(
                    value = "[]",
                    doc =
                            "The inner solver's factors: keys with values in a file, and [name=value, name=value] on the command line")
            String[] innerFactors) {
        public Options {
            Factors.check(Options.class, inner, innerFactors);
            innerFactors = Arrays.stream(innerFactors)
                    .flatMap(InnerSolver::assignments)
                    .toArray(String[]::new);
        }
    }

    private final Options options;
    private final Supplier<List<Solver>> known;
    // Found at first use, since a wrapper with default factors is itself made while the class path is searched.
    private volatile @Nullable List<Solver> candidates;

    private InnerSolver(Options options, Supplier<List<Solver>> known) {
        this.options = options;
        this.known = known;
    }

    /** Returns the solver on the class path that some factors name. */
    public static InnerSolver of(Options options) {
        return new InnerSolver(options, () -> providers(Thread.currentThread().getContextClassLoader()));
    }

    /** Returns a solver that was made in code, with the factors that it has. */
    public static InnerSolver of(Solver solver) {
        return new InnerSolver(new Options(Optional.of(solver.id()), new String[0]), () -> List.of(solver)).checked();
    }

    /** Returns this choice made among other solvers than those on the class path. */
    public InnerSolver among(List<Solver> solvers) {
        List<Solver> copy = List.copyOf(solvers);
        return new InnerSolver(options, () -> copy);
    }

    /**
     * Returns the solver that other factors name, among the same solvers.
     *
     * @throws InputException if there is none, it is a wrapper, or one of its factors is wrong
     */
    public InnerSolver with(Options changed) {
        return new InnerSolver(changed, known).checked();
    }

    /** Returns the factors that name it. */
    public Options options() {
        return options;
    }

    /** Returns the solvers that may be run: the one that is named, or those between which the problem decides. */
    public List<Solver> candidates() {
        List<Solver> found = candidates;
        if (found == null) {
            found = find();
            candidates = found;
        }
        return found;
    }

    /** Returns why it cannot take a part of a task, as an objection that names it. */
    public Optional<String> objection(Task task, Subproblem part) {
        return solverFor(task)
                .map(part::objection)
                .orElseGet(() -> Optional.of("its inner solver would be " + automatic(task)
                        + ", which does not take these inner_factors; name the solver with the factor inner"));
    }

    /** Returns its {@link Solver#warning warning} about a whole task, as one that names it. */
    public Optional<String> warning(Task task) {
        return solverFor(task)
                .flatMap(solver ->
                        solver.warning(task).map(text -> "its inner solver " + solver.id() + " warns that " + text));
    }

    /**
     * Runs it on a part of a search, and makes its notes and its reason for stopping those of the search. A guarantee
     * is not passed on if the objective was changed, since it does not hold then.
     *
     * @param recommendations hears each of its recommendations when it is made
     */
    public History run(Search search, Subproblem part, Consumer<double[]> recommendations) {
        Solver solver = solverFor(search)
                .orElseThrow(() -> new InputException(objection(search, part).orElseThrow()));
        History history = search.solve(solver, part, recommendations);
        for (Note note : history.notes()) {
            String text = note.topic().equals(Note.GUARANTEE)
                    ? "none. That of " + solver.id() + " does not hold for a penalized objective."
                    : "from " + solver.id() + ", on the penalized objective: " + note.text();
            search.note(note.topic(), part.isPenalized() ? text : note.text());
        }
        search.stopping(history.stopReason());
        return history;
    }

    private InnerSolver checked() {
        candidates = find();
        return this;
    }

    private Optional<Solver> solverFor(Task task) {
        return Lists.find(
                candidates(),
                solver -> options.inner().isPresent() || solver.id().equals(automatic(task)));
    }

    private static String automatic(Task task) {
        Domain domain = task.domain();
        // COMPASS cannot move under an equality.
        boolean projected =
                domain.isLinear() && domain.linearConstraints().stream().anyMatch(LinearConstraint::isEquality);
        return domain.variables() == Variables.INTEGER && !projected ? FOR_INTEGERS : FOR_OTHERS;
    }

    // Factors that only one of the automatic choices takes leave that one.
    private List<Solver> find() {
        // The automatic choices are the built-in ones, also if a plug-in has taken their ids.
        List<Solver> all = options.inner().isPresent()
                ? known.get()
                : Lists.filter(providers(Solver.class.getClassLoader()), BuiltIns::contains);
        List<Solver> found = new ArrayList<>();
        List<InputException> refusals = new ArrayList<>();
        for (String id : options.inner().map(List::of).orElse(List.of(FOR_INTEGERS, FOR_OTHERS))) {
            Solver solver = named(id, all);
            try {
                found.add(configured(solver));
            } catch (InputException e) {
                refusals.add(e.at(solver.id()));
            }
        }
        if (found.isEmpty()) {
            throw InputException.about(
                    "inner_factors", String.join(". ", Lists.map(refusals, InputException::getMessage)));
        }
        return List.copyOf(found);
    }

    private static List<Solver> providers(@Nullable ClassLoader loader) {
        return ServiceLoader.load(Solver.class, loader).stream()
                .map(ServiceLoader.Provider::get)
                .sorted(Comparator.comparing(BuiltIns::contains))
                .toList();
    }

    private static Solver named(String id, List<Solver> all) {
        Solver solver;
        try {
            solver = Names.findId("solver", id, all, Solver::id);
        } catch (InputException e) {
            throw e.atKey("inner");
        }
        if (solver instanceof Wrapper) {
            throw InputException.about(
                    "inner",
                    solver.id() + " is a wrapper itself; name a solver that searches, such as " + FOR_INTEGERS + " or "
                            + FOR_OTHERS);
        }
        return solver;
    }

    private Solver configured(Solver solver) {
        List<Setting> settings = Lists.map(List.of(options.innerFactors()), Setting::parse);
        if (settings.stream().anyMatch(setting -> Names.same(setting.name(), "crn_across_solns"))) {
            throw new InputException("crn_across_solns belongs among the wrapper's own factors");
        }
        return Factors.configure(solver, settings);
    }

    /** Reads name=value, or several of those in braces. A colon may stand for the equals sign. */
    private static Stream<String> assignments(String text) {
        return TextList.read(text.replaceFirst("(?s)^\\s*\\{(.*)}\\s*$", "[$1]")).stream()
                .filter(part -> !part.isBlank())
                .map(part -> part.strip().replaceFirst("^([\\w-]+)\\s*[=:]\\s*", "$1="));
    }
}
