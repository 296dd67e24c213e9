package org.simtestbed.experiment;

import java.util.Arrays;
import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.factor.internal.FactorComponent;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Trial;

/** A problem as it takes part in an experiment: with its factors set and checked, under a label. Immutable. */
public final class ProblemEntry {
    private record Common(
            @Factor(doc = "Where solvers start") double[] initialSolution,

            @Factor(min = 1, doc = "Replications that a solver may take in one run")
            long budget) {}

    private final String label;
    private final Problem problem;
    private final Definition definition;
    private final Yardsticks yardsticks;
    private final boolean named;

    private ProblemEntry(String label, Problem problem, Definition definition, Yardsticks yardsticks, boolean named) {
        definition.domain().violation(definition.initialSolution()).ifPresent(cause -> {
            throw InputException.about("initial_solution", cause);
        });
        yardsticks.check(definition);
        this.label = label;
        this.problem = problem;
        this.definition = definition;
        this.yardsticks = yardsticks;
        this.named = named;
    }

    /**
     * Returns a problem with some factors changed, among them {@code budget} and {@code initial_solution}.
     *
     * @param assignments each as {@code "name=value"}
     * @throws InputException if a name or a value is wrong, or the start lies outside the domain
     */
    public static ProblemEntry of(Problem problem, String... assignments) {
        return of(problem, Arrays.stream(assignments).map(Setting::parse).toList(), false);
    }

    static ProblemEntry of(Problem original, List<Setting> settings, boolean named) {
        FactorComponent.checkAll(original.factors());
        SettingSplit split = SettingSplit.of(settings, original.factors(), common(original.definition()));
        Problem problem = Factors.configure(original, split.own());
        Definition own = problem.definition();
        Common common = Factors.change(common(own), split.common());
        Definition definition = own.startingAt(common.initialSolution()).withBudget(common.budget());
        return new ProblemEntry(problem.id(), problem, definition, Factors.defaults(Yardsticks.class), named);
    }

    /** Returns this entry under another name in tables and figures. */
    public ProblemEntry labelled(String name) {
        return new ProblemEntry(name, problem, definition, yardsticks, named);
    }

    /** Returns this entry with another budget. */
    public ProblemEntry withBudget(long replications) {
        List<Setting> settings = List.of(
                new Setting("initial_solution", definition.initialSolution()), new Setting("budget", replications));
        ProblemEntry changed = of(problem, settings, named);
        return new ProblemEntry(label, changed.problem, changed.definition, yardsticks, named);
    }

    /** Returns this entry with some of its {@link Yardsticks} given. */
    public ProblemEntry measuredBy(List<Setting> settings) {
        return new ProblemEntry(label, problem, definition, Factors.change(yardsticks, settings), named);
    }

    /** Returns the name in tables and figures. */
    public String label() {
        return label;
    }

    /** Returns the problem. */
    public Problem problem() {
        return problem;
    }

    /** Returns the problem's definition with this entry's start and budget. */
    public Definition definition() {
        return definition;
    }

    /** Returns what progress and feasibility are measured by. */
    public Yardsticks yardsticks() {
        return yardsticks;
    }

    /** Returns all factors with their values. */
    public List<FactorInfo> factors() {
        return SettingSplit.describe(problem.factors(), common(definition));
    }

    /** Returns a run of a solver on this problem, on the streams of macroreplication 0 under seed 0. */
    public Trial trial(SolverEntry solver) {
        return Trial.of(problem, solver.solver())
                .startingAt(definition.initialSolution())
                .withBudget(definition.budget())
                .withCommonRandomNumbers(solver.commonRandomNumbers());
    }

    /** Says whether a {@link Catalog} made the problem from its id and factors, so that stored runs can be recognized. */
    public boolean isFromCatalog() {
        return named;
    }

    private static Common common(Definition definition) {
        return new Common(definition.initialSolution(), definition.budget());
    }
}
