package org.simtestbed.experiment.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.factor.Configurable;
import org.simtestbed.internal.BuiltIns;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.internal.engine.Plan;
import org.simtestbed.internal.engine.Runner;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Solver;

/**
 * The pairs whose stored runs would no longer come out the same, though their keys have not changed. An excerpt of each
 * pair is computed again. It is small and can miss what another pair's shows, so a difference condemns all runs of the
 * problem or the solver that caused it.
 *
 * @param notices a sentence for each problem or solver that has changed
 */
public record StaleRuns(Set<Pairing> pairings, List<String> notices) {
    private static final String CAUSES =
            " (a file, library or program that it uses has changed, or it has random numbers of its own)";

    /** Checks a shard's stored runs, and changes nothing. Refuses if that fails, since they cannot be trusted. */
    public static StaleRuns find(Plan plan, RunStore store, Shard shard, Runner runner, int threads) {
        List<Pairing> all = plan.pairings();
        List<Checked> checks =
                new ArrayList<>(Workers.map(all.size(), threads, k -> check(all.get(k), store, shard, runner)));
        Map<String, Pairing> firsts = new HashMap<>();
        all.stream()
                .filter(Pairing::isPortable)
                .forEach(pairing -> firsts.putIfAbsent(pairing.problem().label(), pairing));
        List<Manifest.ProblemInfo> problems = plan.manifest().problems();
        IntFunction<Optional<Checked>> checkBaseline = k -> {
            Pairing first = firsts.get(problems.get(k).label());
            String key = problems.get(k).key();
            return first == null ? Optional.empty() : store.findBaseline(key).map(kept -> check(first, kept, runner));
        };
        Workers.map(problems.size(), threads, checkBaseline).forEach(check -> check.ifPresent(checks::add));
        Map<Culprit, String> culprits = new LinkedHashMap<>();
        for (Checked check : checks) {
            check.finding()
                    .flatMap(finding -> culprit(check.pairing(), finding))
                    .ifPresent(culprit -> culprits.putIfAbsent(culprit, culprit.symptom(check)));
        }
        StaleRuns stale = new StaleRuns(new LinkedHashSet<>(), new ArrayList<>());
        culprits.forEach((culprit, symptom) ->
                stale.add(symptom, Lists.filter(checks, check -> culprit.isIn(check.pairing()))));
        for (Checked check : checks) {
            if (!stale.pairings.contains(check.pairing())) {
                check.requireNoFailure();
            }
        }
        return stale;
    }

    private void add(String symptom, List<Checked> checks) {
        long runs = checks.stream().mapToLong(Checked::runs).sum();
        checks.forEach(check -> pairings.add(check.pairing()));
        notices.add(symptom + CAUSES + ", so its " + Numbers.count(runs, "stored run") + (runs == 1 ? " is" : " are")
                + " stale and must be computed again");
    }

    private static Checked check(Pairing pairing, RunStore store, Shard shard, Runner runner) {
        BitSet stored = pairing.isPortable() ? shard.own(pairing.key(), store.listRuns(pairing.key())) : new BitSet();
        Optional<Excerpt> excerpt = Excerpts.ofRuns(pairing, store, stored);
        return new Checked(pairing, stored.cardinality(), excerpt.map(part -> runner.compare(pairing, part)));
    }

    private static Checked check(Pairing pairing, Baseline baseline, Runner runner) {
        return new Checked(pairing, 0, Optional.of(runner.compare(pairing, Excerpts.ofBaseline(pairing, baseline))));
    }

    // A built-in solver cannot have changed unseen, so its problem has: in a gradient, say, or at a point it passed by.
    private static Optional<Culprit> culprit(Pairing pairing, Excerpt.Finding finding) {
        Problem model = pairing.problem().problem();
        Solver solver = pairing.solver().solver();
        boolean onlyProblem = pairing.hasBuiltInSolver() && !BuiltIns.contains(model);
        Culprit problem = new Culprit(true, model.id());
        return switch (finding.verdict()) {
            case SAME, FAILED -> Optional.empty();
            case OTHER_REPLICATIONS -> Optional.of(problem);
            case OTHER_RECOMMENDATIONS -> Optional.of(onlyProblem ? problem : new Culprit(false, solver.id()));
        };
    }

    /** A problem or a solver, with any factors. */
    private record Culprit(boolean problem, String id) {
        boolean isIn(Pairing pairing) {
            Configurable suspect =
                    problem ? pairing.problem().problem() : pairing.solver().solver();
            return id.equals(suspect.id());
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
                String pair =
                        pairing.solver().label() + " on " + pairing.problem().label();
                String cause = finding.get().cause();
                throw new InputException("the stored runs of " + pair
                        + " may be stale, since computing a part of one again has failed: " + cause
                        + "\nMend that, or discard them with --recompute. 'testbed report' shows them as they are.");
            }
        }
    }
}
