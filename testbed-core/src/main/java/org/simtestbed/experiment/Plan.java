package org.simtestbed.experiment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.CodeRevision;
import org.simtestbed.internal.Digest;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;
import org.simtestbed.internal.Version;
import org.simtestbed.problem.Definition;

/** The pairs of an experiment that fit, and the keys under which their runs are stored. */
final class Plan {
    private static final int MOST_RUNS = 100_000_000;
    private static final long MOST_VALUES_PER_SOLUTION = 50_000_000;

    /** A solver on a problem that it fits. */
    record Pairing(ProblemEntry problem, SolverEntry solver, String key) {
        /** Says whether a stored run under this key is sure to be the same run. */
        boolean isRecognizable() {
            return problem.isNamed() && solver.isNamed();
        }
    }

    /** A problem with its pairings, of which there is at least one. */
    record Group(ProblemEntry problem, String key, List<Pairing> pairings) {}

    private final Protocol protocol;
    private final List<Group> groups = new ArrayList<>();
    private final List<Manifest.Skipped> skipped = new ArrayList<>();
    private final Manifest manifest;

    Plan(String name, Protocol protocol, List<ProblemEntry> problems, List<SolverEntry> solvers) {
        this.protocol = protocol;
        requireDistinct("problem", problems.stream().map(ProblemEntry::label).toList());
        requireDistinct("solver", solvers.stream().map(SolverEntry::label).toList());
        List<Manifest.ProblemInfo> infos =
                problems.stream().map(problem -> add(problem, solvers)).toList();
        List<Manifest.Pair> pairs = groups.stream()
                .flatMap(group -> group.pairings().stream())
                .map(pairing -> new Manifest.Pair(
                        pairing.problem().label(), pairing.solver().label(), pairing.key()))
                .toList();
        if (pairs.isEmpty()) {
            throw new InputException("no solver fits any problem"
                    + skipped.stream()
                            .map(pair -> "\n  " + pair.solver() + " on " + pair.problem() + ": " + pair.reason())
                            .collect(Collectors.joining()));
        }
        long runs = (long) pairs.size() * protocol.macroreplications();
        if (runs > MOST_RUNS) {
            throw new InputException("the experiment has " + Numbers.count(runs, "run") + "; the limit is "
                    + Numbers.count(MOST_RUNS, "run"));
        }
        manifest = new Manifest(
                name,
                protocol,
                infos,
                solvers.stream()
                        .map(solver -> new Manifest.SolverInfo(
                                solver.solver().id(), solver.label(), settings(solver.factors())))
                        .toList(),
                pairs,
                List.copyOf(skipped));
    }

    Manifest manifest() {
        return manifest;
    }

    List<Group> groups() {
        return groups;
    }

    private Manifest.ProblemInfo add(ProblemEntry problem, List<SolverEntry> solvers) {
        Definition definition = problem.definition();
        if ((definition.constraints().size() + 1L) * protocol.postreplications() > MOST_VALUES_PER_SOLUTION) {
            throw new InputException(
                    problem.label() + ": " + Numbers.count(protocol.postreplications(), "post-replication")
                            + " are too many to keep; the limit is " + Numbers.count(MOST_VALUES_PER_SOLUTION, "value")
                            + " a solution");
        }
        List<Pairing> pairings = new ArrayList<>();
        for (SolverEntry solver : solvers) {
            solver.objection(problem)
                    .ifPresentOrElse(
                            reason -> skipped.add(new Manifest.Skipped(problem.label(), solver.label(), reason)),
                            () -> pairings.add(new Pairing(problem, solver, key(problem, solver))));
        }
        String id = problem.problem().id();
        String key = Names.slug(id) + "_"
                + Digest.of(
                        pairings.stream().map(Pairing::key).toList(), protocol, Factors.settings(problem.yardsticks()));
        if (!pairings.isEmpty()) {
            groups.add(new Group(problem, key, pairings));
        }
        return new Manifest.ProblemInfo(
                id,
                problem.label(),
                settings(problem.factors()),
                problem.yardsticks(),
                definition.sense(),
                definition.budget(),
                definition.constraints(),
                key);
    }

    // Labels and the number of macroreplications decide no run, so changing them keeps what is stored. Objects made
    // in code can differ in more than their factors, so their labels do part them.
    private String key(ProblemEntry problem, SolverEntry solver) {
        String digest = Digest.of(
                Version.current(),
                problem.isNamed() ? problem.problem().getClass().getName() : problem.label(),
                problem.problem().revision() + CodeRevision.of(problem.problem()),
                settings(problem.factors()),
                solver.isNamed() ? solver.solver().getClass().getName() : solver.label(),
                solver.solver().revision() + CodeRevision.of(solver.solver()),
                settings(solver.factors()),
                protocol.seed(),
                protocol.postreplications(),
                protocol.crnAcrossBudget(),
                protocol.crnAcrossMacroreps());
        return Names.slug(problem.problem().id()) + "_"
                + Names.slug(solver.solver().id()) + "_" + digest;
    }

    private static List<Setting> settings(List<FactorInfo> factors) {
        return factors.stream().map(FactorInfo::setting).toList();
    }

    private static void requireDistinct(String kind, List<String> labels) {
        if (labels.isEmpty()) {
            throw new InputException("an experiment needs at least one " + kind);
        }
        Set<String> seen = new HashSet<>();
        for (String label : labels) {
            if (label.isBlank() || label.chars().anyMatch(Character::isISOControl)) {
                throw new InputException("a " + kind + "'s label must be one line of text that is not blank");
            }
            if (!seen.add(label)) {
                throw new InputException("two " + kind + "s are called '" + label + "'; give each a label of its own");
            }
        }
    }
}
