package org.simtestbed.internal.engine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Manifest.SolverInfo;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.experiment.Yardsticks;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Definition;

/** The pairs of an experiment that fit, and the keys under which their runs are stored. */
public final class Plan {
    private final Protocol protocol;
    private final TimeLimits limits;
    private final List<ProblemEntry> problems;
    private final List<SolverEntry> solvers;
    private final List<Pairing> pairings = new ArrayList<>();
    private final List<Manifest.Pair> pairs = new ArrayList<>();
    private final List<Manifest.Skipped> skipped = new ArrayList<>();
    private final Manifest manifest;

    /** Plans an experiment, or refuses it if labels clash, no solver fits any problem, or it is too large. */
    public Plan(
            String name, Protocol protocol, TimeLimits limits, List<ProblemEntry> problems, List<SolverEntry> solvers) {
        this.protocol = protocol;
        this.limits = limits;
        this.problems = problems;
        this.solvers = solvers;
        Limits.require("the experiment", (long) problems.size() * solvers.size(), "pair", Limits.MOST_PAIRS);
        requireDistinct("problem", Lists.map(problems, ProblemEntry::label));
        requireDistinct("solver", Lists.map(solvers, SolverEntry::label));
        List<Manifest.ProblemInfo> infos = Lists.map(problems, problem -> add(problem, solvers));
        if (pairings.isEmpty()) {
            throw new InputException("no solver fits any problem"
                    + String.join(
                            "",
                            Lists.map(
                                    skipped,
                                    pair -> "\n  " + pair.solver() + " on " + pair.problem() + ": " + pair.reason())));
        }
        List<SolverInfo> solverInfos = Lists.map(
                solvers, entry -> new SolverInfo(entry.solver().id(), entry.label(), settings(entry.factors())));
        manifest = new Manifest(name, protocol, limits, infos, solverInfos, List.copyOf(pairs), List.copyOf(skipped));
        requireFewEnoughRuns(manifest);
    }

    /** Refuses an experiment with more runs than can be numbered. */
    public static void requireFewEnoughRuns(Manifest manifest) {
        long runs = (long) manifest.pairs().size()
                * Collections.max(manifest.protocol().rounds());
        Limits.require("the experiment", runs, "run", Limits.MOST_RUNS);
    }

    public Manifest manifest() {
        return manifest;
    }

    /** Returns the pairs in the order of the manifest's. */
    public List<Pairing> pairings() {
        return Collections.unmodifiableList(pairings);
    }

    /** Returns this plan with another protocol. */
    public Plan with(Protocol changed) {
        return changed.equals(protocol) ? this : new Plan(manifest.name(), changed, limits, problems, solvers);
    }

    /** Returns the key of a problem's baseline, from the keys of its pairs. */
    public static String baselineKey(String id, List<String> pairKeys, Protocol protocol, Yardsticks yardsticks) {
        return Names.slug(id) + "_" + Digest.of(pairKeys, Factors.settings(protocol), Factors.settings(yardsticks));
    }

    static List<Setting> settings(List<FactorInfo> factors) {
        return Lists.map(factors, FactorInfo::setting);
    }

    private Manifest.ProblemInfo add(ProblemEntry problem, List<SolverEntry> solvers) {
        Definition definition = problem.definition();
        if ((definition.constraints().size() + 1L) * protocol.postreplications() > Limits.MOST_VALUES_PER_SOLUTION) {
            throw new InputException(problem.label() + ": "
                    + Numbers.count(protocol.postreplications(), "post-replication")
                    + " are too many to keep; the limit is " + Numbers.count(Limits.MOST_VALUES_PER_SOLUTION, "value")
                    + " a solution");
        }
        List<String> keys = new ArrayList<>();
        for (SolverEntry solver : solvers) {
            Optional<String> objection = solver.objection(problem);
            if (objection.isPresent()) {
                skipped.add(new Manifest.Skipped(problem.label(), solver.label(), objection.get()));
            } else {
                Pairing pairing = Pairing.of(problem, solver, protocol, limits);
                pairings.add(pairing);
                pairs.add(new Manifest.Pair(problem.label(), solver.label(), pairing.key()));
                keys.add(pairing.key());
            }
        }
        String id = problem.problem().id();
        return new Manifest.ProblemInfo(
                id,
                problem.label(),
                settings(problem.factors()),
                problem.yardsticks(),
                definition.sense(),
                definition.budget(),
                definition.constraints(),
                baselineKey(id, keys, protocol, problem.yardsticks()),
                definition.responses());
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
