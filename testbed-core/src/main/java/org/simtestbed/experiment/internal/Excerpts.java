package org.simtestbed.experiment.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.BuiltIns;
import org.simtestbed.internal.engine.Excerpt;
import org.simtestbed.internal.engine.Normalization;
import org.simtestbed.internal.engine.Pairing;
import org.simtestbed.random.StreamIndex;

/**
 * Chooses what to compute again of a pair's stored runs. The effort is a share of the replications that those runs
 * took, and goes where the fingerprints see least.
 */
final class Excerpts {
    private static final int MOST_ESTIMATES = 16;
    private static final int FEWEST_REPLICATIONS = 2;
    private static final int BASELINE_REPLICATIONS = 2;
    private static final long SHORT_SEARCH = 1000;

    /** The shares of the stored replications that go to one search and to post-replications, and the runs looked at. */
    private enum Effort {
        BUILT_IN(0.005, 0.005, 1),
        OWN_PROBLEM(0.025, 0.035, 4),
        OWN_SOLVER(0.08, 0.005, 1),
        OWN_PROBLEM_AND_SOLVER(0.06, 0.02, 4);

        final double search;
        final double estimates;
        final int runs;

        Effort(double search, double estimates, int runs) {
            this.search = search;
            this.estimates = estimates;
            this.runs = runs;
        }

        static Effort of(Pairing pairing) {
            boolean builtIn = BuiltIns.contains(pairing.problem().problem());
            return pairing.hasBuiltInSolver()
                    ? (builtIn ? BUILT_IN : OWN_PROBLEM)
                    : (builtIn ? OWN_SOLVER : OWN_PROBLEM_AND_SOLVER);
        }
    }

    private Excerpts() {}

    /** Returns an excerpt of some of a pair's runs, unless none of them is whole and has succeeded. */
    static Optional<Excerpt> ofRuns(Pairing pairing, RunStore store, BitSet stored) {
        Effort effort = Effort.of(pairing);
        List<Run> runs = spread(pairing, store, stored.stream().toArray(), effort.runs);
        if (runs.isEmpty()) {
            return Optional.empty();
        }
        double cost = stored.cardinality()
                * runs.stream().mapToLong(Excerpts::cost).average().orElseThrow();
        Run first = runs.get(0);
        long search = (long) (effort.search * cost);
        // Only its recommendations show what a search does, and some solvers make the first at their end.
        if (!pairing.hasBuiltInSolver()) {
            search = Math.max(search, Math.max(SHORT_SEARCH, firstMove(first)));
        } else if (effort == Effort.OWN_PROBLEM) {
            // Post-replications take no gradients, so nothing else shows those.
            long most = pairing.solver().solver().usesGradients() ? Long.MAX_VALUE : 2 * search;
            search = Math.max(search, Math.min(most, firstMove(first)));
        }
        return Optional.of(new Excerpt(
                estimates(pairing, runs, (long) (effort.estimates * cost)), List.of(Excerpt.Start.of(first, search))));
    }

    /** Returns an excerpt of the replications at a baseline's initial solution and reference optimum. */
    static Excerpt ofBaseline(Pairing pairing, Baseline baseline) {
        Normalization normalization = new Normalization(pairing.problem(), pairing.protocol());
        Stream<Excerpt.Estimate> start = estimate(baseline.start(), normalization.startStreams());
        Stream<Excerpt.Estimate> optimum = estimate(baseline.optimum(), normalization.optimumStreams());
        return new Excerpt(Stream.concat(start, optimum).toList(), List.of());
    }

    private static Stream<Excerpt.Estimate> estimate(Optional<Baseline.Anchor> anchor, StreamIndex streams) {
        return anchor.flatMap(Baseline.Anchor::evaluation).stream()
                .map(point -> Excerpt.Estimate.of(point, streams, BASELINE_REPLICATIONS));
    }

    // From the first run to the last, which were computed furthest apart in time.
    private static List<Run> spread(Pairing pairing, RunStore store, int[] numbers, int most) {
        List<Run> runs = new ArrayList<>();
        int next = 0;
        for (int k = 0; k < most; k++) {
            next = Math.max(next, (int) ((numbers.length - 1L) * k / Math.max(1, most - 1)));
            Optional<Run> found = Optional.empty();
            while (found.isEmpty() && next < numbers.length) {
                found = store.findSuccess(pairing.key(), numbers[next++]);
            }
            found.ifPresent(runs::add);
        }
        return runs;
    }

    // Solvers share the post-replications of the start, so those are not counted.
    private static long cost(Run run) {
        return run.used() + (distinctSteps(run).length - 1L) * run.solution().count();
    }

    private static long firstMove(Run run) {
        Run.Step first = run.steps().get(0);
        double[] start = first.solution().x();
        return run.steps().stream()
                .filter(step -> step.budget() > 0)
                .filter(step -> first.budget() > 0 || !step.solution().isAt(start))
                .mapToLong(Run.Step::budget)
                .findFirst()
                .orElse(0);
    }

    /** Spreads some replications over the runs, and in each from its final solution back to its first. */
    private static List<Excerpt.Estimate> estimates(Pairing pairing, List<Run> runs, long replications) {
        long wanted = Math.max(2, Math.min(MOST_ESTIMATES, replications / FEWEST_REPLICATIONS));
        int each = (int) Math.max(FEWEST_REPLICATIONS, Math.min(Integer.MAX_VALUE, replications / wanted));
        int perRun = (int) Math.max(2, wanted / runs.size());
        int sources = pairing.problem().definition().sources();
        List<Excerpt.Estimate> estimates = new ArrayList<>();
        for (Run run : runs) {
            int[] steps = distinctSteps(run);
            int count = (int) Math.min(Math.min(perRun, steps.length), wanted - estimates.size());
            for (int k = 0; k < count; k++) {
                int step = steps[steps.length - 1 - (int) ((steps.length - 1L) * k / Math.max(1, count - 1))];
                Evaluation solution = run.steps().get(step).solution();
                StreamIndex streams = pairing.protocol().postReplicationStart(sources, run.macroreplication(), step);
                estimates.add(Excerpt.Estimate.of(solution, streams, each));
            }
        }
        return estimates;
    }

    private static int[] distinctSteps(Run run) {
        List<Run.Step> steps = run.steps();
        return IntStream.range(0, steps.size())
                .filter(k -> k == 0
                        || !steps.get(k).solution().equals(steps.get(k - 1).solution()))
                .toArray();
    }
}
