package org.simtestbed.internal.engine;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.factor.Factors;
import org.simtestbed.fingerprint.internal.Fingerprint;
import org.simtestbed.internal.BuiltIns;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.text.Names;
import org.simtestbed.math.Point;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.wrapper.Wrapper;

/** A solver on a problem that it fits, with all else that its runs need, and their key in a store. */
public record Pairing(ProblemEntry problem, SolverEntry solver, Protocol protocol, TimeLimits limits, String key) {
    /** Pairs a solver with a problem. */
    public static Pairing of(ProblemEntry problem, SolverEntry solver, Protocol protocol, TimeLimits limits) {
        return new Pairing(problem, solver, protocol, limits, key(problem, solver, protocol));
    }

    /** Makes a manifest's pair again from a catalogue, or refuses if its parts are gone or no longer fit. */
    public static Pairing of(Manifest manifest, Manifest.Pair pair, Catalog catalog) {
        Manifest.ProblemInfo problemInfo = manifest.problem(pair.problem());
        Manifest.SolverInfo solverInfo = manifest.solver(pair.solver());
        ProblemEntry problem = catalog.problem(problemInfo.id(), problemInfo.factors())
                .labelled(problemInfo.label())
                .measuredBy(Factors.settings(problemInfo.yardsticks()));
        SolverEntry solver = catalog.solver(solverInfo.id(), solverInfo.factors());
        return of(problem, solver.labelled(solverInfo.label()), manifest.protocol(), manifest.limits());
    }

    /** Says whether ids and factors describe it fully, so that its runs can be recognized, and made elsewhere. */
    public boolean isPortable() {
        return problem.isFromCatalog() && solver.isFromCatalog();
    }

    /** Returns the part of the key on which all processes with the same code agree, whatever caches they have read. */
    public String identity() {
        return identity(problem, solver, protocol);
    }

    /** Returns the solver, and those that it may run as a wrapper. */
    public List<Solver> solvers() {
        return solverParts(solver);
    }

    /** Says whether the solver is this program's code alone, which cannot change unseen. */
    public boolean hasBuiltInSolver() {
        return solvers().stream().allMatch(BuiltIns::contains);
    }

    /** Returns the manifest of an experiment of this pair alone. */
    public Manifest manifest() {
        return new Plan("", protocol, limits, List.of(problem), List.of(solver)).manifest();
    }

    // Labels and the number of macroreplications decide no run, so changing them keeps what is stored. Objects made
    // in code can differ in more than their factors, so their labels do part them.
    private static String identity(ProblemEntry problem, SolverEntry solver, Protocol protocol) {
        return Digest.of(
                problem.isFromCatalog() ? problem.problem().getClass().getName() : problem.label(),
                problem.problem().revision() + Fingerprint.of(problem.problem()),
                shape(problem.definition()),
                Plan.settings(problem.factors()),
                solver.isFromCatalog() ? solver.solver().getClass().getName() : solver.label(),
                String.join("", Lists.map(solverParts(solver), part -> part.revision() + Fingerprint.of(part))),
                Plan.settings(solver.factors()),
                protocol.seed(),
                protocol.postreplications(),
                protocol.crnAcrossBudget(),
                protocol.crnAcrossMacroreps(),
                checks(problem, protocol));
    }

    /** Returns what decides the further replications of a run. Without constraints it has none. */
    private static String checks(ProblemEntry problem, Protocol protocol) {
        return protocol.isChecked() && !problem.definition().constraints().isEmpty()
                ? Digest.of(
                        Numbers.exact(protocol.checkEffort()),
                        problem.yardsticks().constraintScales().map(Point::of))
                : "";
    }

    private static String key(ProblemEntry problem, SolverEntry solver, Protocol protocol) {
        String digest = Digest.of(
                identity(problem, solver, protocol),
                inputs(problem.problem()),
                String.join("", Lists.map(solverParts(solver), Pairing::inputs)));
        return Names.slug(problem.problem().id()) + "_"
                + Names.slug(solver.solver().id()) + "_" + digest;
    }

    private static List<Solver> solverParts(SolverEntry entry) {
        Solver solver = entry.solver();
        return Lists.concat(
                List.of(solver),
                solver instanceof Wrapper wrapper ? wrapper.inner().candidates() : List.of());
    }

    private static String inputs(Object thing) {
        return thing instanceof CodeRevision plugin ? plugin.inputs() : "";
    }

    // A definition may come from a data file, and no excerpt of a run need show that it has changed.
    private static String shape(Definition definition) {
        Domain domain = definition.domain();
        double[] bounds = IntStream.range(0, domain.dimension())
                .mapToObj(i -> DoubleStream.of(domain.lower(i), domain.upper(i), domain.isInteger(i) ? 1 : 0))
                .flatMapToDouble(variable -> variable)
                .toArray();
        return Digest.of(
                definition.sense(),
                Numbers.join(bounds, " "),
                Lists.<Object>concat(domain.deterministicConstraints(), domain.linearConstraints()),
                definition.constraints(),
                definition.exactConstraints(),
                definition.responses(),
                definition.sources(),
                definition.hasGradients(),
                definition.allowsNonFinite(),
                definition.optimalSolution().map(Point::of),
                Numbers.exact(definition.optimalValue().orElse(Double.NaN)));
    }
}
