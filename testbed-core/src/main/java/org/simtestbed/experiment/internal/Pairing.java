package org.simtestbed.experiment.internal;

import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.Digest;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Version;

/**
 * A solver on a problem that it fits, with all else that its runs need.
 *
 * @param key names its runs in a store
 */
public record Pairing(ProblemEntry problem, SolverEntry solver, Protocol protocol, TimeLimits limits, String key) {
    /** Pairs a solver with a problem. */
    public static Pairing of(ProblemEntry problem, SolverEntry solver, Protocol protocol, TimeLimits limits) {
        return new Pairing(problem, solver, protocol, limits, key(problem, solver, protocol));
    }

    /**
     * Makes a pair of a manifest again, from the problems and solvers of a catalogue.
     *
     * @throws InputException if the catalogue lacks them or they no longer fit each other
     */
    public static Pairing of(Manifest manifest, Manifest.Pair pair, Catalog catalog) {
        Manifest.ProblemInfo problemInfo = manifest.problem(pair.problem());
        Manifest.SolverInfo solverInfo = manifest.solver(pair.solver());
        return of(
                catalog.problem(problemInfo.id(), problemInfo.factors())
                        .labelled(problemInfo.label())
                        .measuredBy(Factors.settings(problemInfo.yardsticks())),
                catalog.solver(solverInfo.id(), solverInfo.factors()).labelled(solverInfo.label()),
                manifest.protocol(),
                manifest.limits());
    }

    /** Says whether ids and factors describe it fully, so that its runs can be recognized, and made elsewhere. */
    public boolean isPortable() {
        return problem.isFromCatalog() && solver.isFromCatalog();
    }

    /** Returns the manifest of an experiment of this pair alone. */
    public Manifest manifest() {
        return new Plan("", protocol, limits, List.of(problem), List.of(solver)).manifest();
    }

    // Labels and the number of macroreplications decide no run, so changing them keeps what is stored. Objects made
    // in code can differ in more than their factors, so their labels do part them.
    private static String key(ProblemEntry problem, SolverEntry solver, Protocol protocol) {
        String digest = Digest.of(
                Version.current(),
                problem.isFromCatalog() ? problem.problem().getClass().getName() : problem.label(),
                problem.problem().revision() + CodeRevision.of(problem.problem()),
                Plan.settings(problem.factors()),
                solver.isFromCatalog() ? solver.solver().getClass().getName() : solver.label(),
                solver.solver().revision() + CodeRevision.of(solver.solver()),
                Plan.settings(solver.factors()),
                protocol.seed(),
                protocol.postreplications(),
                protocol.crnAcrossBudget(),
                protocol.crnAcrossMacroreps());
        return Names.slug(problem.problem().id()) + "_"
                + Names.slug(solver.solver().id()) + "_" + digest;
    }
}
