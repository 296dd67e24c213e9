package org.simtestbed.experiment.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.fingerprint.internal.Fingerprint;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.runtime.Workers;

/**
 * The pairs whose stored runs would no longer come out the same, though their keys have not changed. An excerpt of each
 * pair is computed again. It is small and can miss what another pair's shows, so a difference condemns all runs of the
 * problem or the solver that caused it.
 */
public final class StaleRuns {
    private static final String CAUSES =
            " (a file, library or program that it uses has changed, or it has random numbers of its own)";

    private final Set<Pairing> pairings = new LinkedHashSet<>();
    private final List<String> notices = new ArrayList<>();

    private StaleRuns() {}

    /**
     * Checks the runs that a store has of a shard. It changes nothing.
     *
     * @throws InputException if an excerpt cannot be computed, so that its runs can be neither trusted nor replaced
     */
    public static StaleRuns find(Plan plan, RunStore store, Shard shard, Runner runner, int threads) {
        List<Pairing> all = plan.pairings();
        List<Checked> checks =
                new ArrayList<>(Workers.map(all.size(), threads, k -> check(all.get(k), store, shard, runner)));
        Map<String, Pairing> firsts = new HashMap<>();
        all.stream()
                .filter(Pairing::isPortable)
                .forEach(pairing -> firsts.putIfAbsent(pairing.problem().label(), pairing));
        List<Manifest.ProblemInfo> problems = plan.manifest().problems();
        Workers.map(
                        problems.size(),
                        threads,
                        k -> Optional.ofNullable(firsts.get(problems.get(k).label()))
                                .flatMap(pairing -> store.findBaseline(
                                                problems.get(k).key())
                                        .map(baseline -> check(pairing, baseline, runner))))
                .forEach(check -> check.ifPresent(checks::add));
        Map<Culprit, String> culprits = new LinkedHashMap<>();
        for (Checked check : checks) {
            check.finding()
                    .flatMap(finding -> culprit(check.pairing(), finding))
                    .ifPresent(culprit -> culprits.putIfAbsent(culprit, culprit.symptom(check)));
        }
        StaleRuns stale = new StaleRuns();
        culprits.forEach((culprit, symptom) -> stale.add(
                symptom,
                checks.stream().filter(check -> culprit.isIn(check.pairing())).toList()));
        for (Checked check : checks) {
            if (!stale.pairings.contains(check.pairing())) {
                check.requireNoFailure();
            }
        }
        return stale;
    }

    public Set<Pairing> pairings() {
        return Collections.unmodifiableSet(pairings);
    }

    /** Returns a sentence for each problem or solver that has changed. */
    public List<String> notices() {
        return Collections.unmodifiableList(notices);
    }

    private void add(String symptom, List<Checked> checks) {
        long runs = checks.stream().mapToLong(Checked::runs).sum();
        checks.forEach(check -> pairings.add(check.pairing()));
        notices.add(symptom + CAUSES + ", so its " + Numbers.count(runs, "stored run") + (runs == 1 ? " is" : " are")
                + " stale and must be computed again");
    }

    private static Checked check(Pairing pairing, RunStore store, Shard shard, Runner runner) {
        BitSet stored = pairing.isPortable() ? shard.own(pairing.key(), store.listRuns(pairing.key())) : new BitSet();
        return new Checked(
                pairing,
                stored.cardinality(),
                Excerpts.ofRuns(pairing, store, stored).map(excerpt -> runner.compare(pairing, excerpt)));
    }

    private static Checked check(Pairing pairing, Baseline baseline, Runner runner) {
        return new Checked(pairing, 0, Optional.of(runner.compare(pairing, Excerpts.ofBaseline(pairing, baseline))));
    }

    // A built-in solver cannot have changed unseen, so its problem has: in a gradient, say, or at a point it passed by.
    private static Optional<Culprit> culprit(Pairing pairing, Excerpt.Finding finding) {
        Culprit problem = new Culprit(true, pairing.problem().problem().id());
        return switch (finding.verdict()) {
            case SAME, FAILED -> Optional.empty();
            case OTHER_REPLICATIONS -> Optional.of(problem);
            case OTHER_RECOMMENDATIONS ->
                Optional.of(
                        Fingerprint.isBuiltIn(pairing.solver().solver())
                                        && !Fingerprint.isBuiltIn(
                                                pairing.problem().problem())
                                ? problem
                                : new Culprit(false, pairing.solver().solver().id()));
        };
    }

    /** A problem or a solver, with any factors. */
    private record Culprit(boolean problem, String id) {
        boolean isIn(Pairing pairing) {
            return id.equals(
                    problem
                            ? pairing.problem().problem().id()
                            : pairing.solver().solver().id());
        }

        String symptom(Checked check) {
            return problem
                    ? "the problem " + id + " now gives other results"
                    : "the solver " + id + " now recommends other solutions on "
                            + check.pairing().problem().label();
        }
    }

    private record Checked(Pairing pairing, int runs, Optional<Excerpt.Finding> finding) {
        void requireNoFailure() {
            if (finding.isPresent() && finding.get().verdict() == Excerpt.Verdict.FAILED) {
                throw new InputException("the stored runs of "
                        + pairing.solver().label() + " on "
                        + pairing.problem().label() + " may be stale, since computing a part of one again has failed: "
                        + finding.get().cause()
                        + "\nMend that, or discard them with --recompute. 'testbed report' shows"
                        + " them as they are.");
            }
        }
    }
}
