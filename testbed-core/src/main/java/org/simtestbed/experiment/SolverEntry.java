package org.simtestbed.experiment;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.wrapper.Wrapper;

/** A solver as it takes part in an experiment: with its factors set and checked, under a label. Immutable. */
public final class SolverEntry {
    /** The id of every solver that is {@link #imported}. */
    public static final String IMPORTED = "IMPORTED";

    private record Common(
            @Factor(doc = "Whether all solutions are simulated with the same random numbers")
            boolean crnAcrossSolns) {}

    private final String label;
    private final Solver solver;
    private final Common common;
    private final boolean named;

    private SolverEntry(String label, Solver solver, Common common, boolean named) {
        this.label = label;
        this.solver = solver;
        this.common = common;
        this.named = named;
    }

    /**
     * Returns a solver with some factors changed, among them {@code crn_across_solns}.
     *
     * @param assignments each as {@code "name=value"}
     * @throws InputException if a name or a value is wrong
     */
    public static SolverEntry of(Solver solver, String... assignments) {
        return of(solver, Arrays.stream(assignments).map(Setting::parse).toList(), false);
    }

    /**
     * Returns a solver that ran elsewhere. An experiment post-replicates its histories in place of running it, skips
     * the problems on which it has none, and counts a missing macroreplication as failed.
     *
     * @throws InputException if a run is given twice
     */
    public static SolverEntry imported(String label, List<ImportedRun> runs) {
        return of(Recordings.of(runs)).labelled(label);
    }

    static SolverEntry of(Solver original, List<Setting> settings, boolean named) {
        SettingSplit split = SettingSplit.of(settings, original.factors(), new Common(true));
        Solver solver = Factors.configure(original, split.own());
        // A wrapper that was made anew from its factors has forgotten among which solvers it may choose.
        if (original instanceof Wrapper before && solver instanceof Wrapper after && !before.equals(after)) {
            solver = after.withInner(before.inner().with(after.inner().options()));
        }
        return new SolverEntry(
                solver.id(), solver, Factors.change(new Common(solver.commonRandomNumbers()), split.common()), named);
    }

    /** Returns this entry under another name in tables and figures. */
    public SolverEntry labelled(String name) {
        return new SolverEntry(name, solver, common, named);
    }

    /** Returns the name in tables and figures. */
    public String label() {
        return label;
    }

    /** Returns the solver. */
    public Solver solver() {
        return solver;
    }

    /** Returns the value of {@code crn_across_solns}. */
    public boolean commonRandomNumbers() {
        return common.crnAcrossSolns();
    }

    /** Returns all factors with their values. */
    public List<FactorInfo> factors() {
        return SettingSplit.describe(solver.factors(), common);
    }

    /** Returns why this solver cannot take a problem, or nothing if it can. */
    public Optional<String> objection(ProblemEntry problem) {
        return solver instanceof Recordings recorded
                ? recorded.objection(problem)
                : problem.trial(this).objection();
    }

    /** Runs one macroreplication on a problem or, if the solver is imported, looks it up. */
    public History history(ProblemEntry problem, int seed, int macroreplication) {
        return solver instanceof Recordings recorded
                ? recorded.history(problem, macroreplication)
                : problem.trial(this).onStreams(seed, macroreplication).run();
    }

    /** Says whether a {@link Catalog} made the solver from its id and factors, so that stored runs can be recognized. */
    public boolean isFromCatalog() {
        return named;
    }
}
