package org.simtestbed.experiment.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Point;
import org.simtestbed.problem.Sense;

/**
 * What a store has of an experiment: which runs are still to be computed, and the best recommendation on each problem
 * so far. It keeps one bit for each run, and needs no code of any problem or solver.
 */
public final class Survey {
    private final Manifest manifest;
    private final int macroreplications;
    private final List<BitSet> pending = new ArrayList<>();
    private final Map<String, Manifest.ProblemInfo> problems = new HashMap<>();
    private final Map<String, Candidate> best = new ConcurrentHashMap<>();
    private final Map<String, Boolean> noisy = new ConcurrentHashMap<>();
    private final int total;
    private int found;

    /** A recommendation. A tie goes to the earlier solver, then macroreplication, then step. */
    private record Candidate(double loss, int pair, int macroreplication, Point x) {
        static final Comparator<Candidate> ORDER = Comparator.comparingDouble(Candidate::loss)
                .thenComparingInt(Candidate::pair)
                .thenComparingInt(Candidate::macroreplication);
    }

    /** Starts with every run of a shard still to be computed. */
    public Survey(Manifest manifest, Shard shard) {
        this.manifest = manifest;
        macroreplications = manifest.protocol().macroreplications();
        manifest.problems().forEach(problem -> problems.put(problem.label(), problem));
        for (Manifest.Pair pair : manifest.pairs()) {
            BitSet own = new BitSet();
            for (int m = 0; m < macroreplications; m++) {
                own.set(m, shard.holds(pair.key(), m));
            }
            pending.add(own);
        }
        total = pending.stream().mapToInt(BitSet::cardinality).sum();
    }

    /**
     * Reads the stored runs, and strikes off those that are whole and did not fail.
     *
     * @param trusted says, by its position, whether a pair's stored runs are to be used
     * @param counter hears how many have been found so far, one call at a time
     */
    public void read(RunStore store, IntPredicate trusted, int threads, IntConsumer counter) {
        BitSet listed = new BitSet();
        for (int pair = 0; pair < pending.size(); pair++) {
            if (trusted.test(pair)) {
                int first = pair * macroreplications;
                BitSet own = store.listRuns(manifest.pairs().get(pair).key());
                own.and(pending.get(pair));
                own.stream().forEach(m -> listed.set(first + m));
            }
        }
        Workers.forEach(listed, threads, number -> {
            int pair = number / macroreplications;
            String key = manifest.pairs().get(pair).key();
            store.findSuccess(key, number % macroreplications).ifPresent(run -> {
                consider(pair, run);
                strikeOff(pair, run.macroreplication(), counter);
            });
        });
    }

    /** Returns the number of runs in the shard. */
    public int total() {
        return total;
    }

    /** Returns the number of runs that the store had. */
    public synchronized int found() {
        return found;
    }

    /** Returns the macroreplications that the store lacks, or has as failed, of the pair at a position. */
    public synchronized BitSet pending(int pair) {
        return (BitSet) pending.get(pair).clone();
    }

    public synchronized int pendingCount(int pair) {
        return pending.get(pair).cardinality();
    }

    /** Returns the best recommendation on a problem that looks feasible. */
    public Optional<Point> best(Manifest.ProblemInfo problem) {
        return Optional.ofNullable(best.get(problem.label())).map(Candidate::x);
    }

    /** Says whether a problem has runs, and the post-replications of each of their solutions are all equal. */
    boolean showsNoNoise(Manifest.ProblemInfo problem) {
        return !noisy.getOrDefault(problem.label(), true);
    }

    /** Lets a run's recommendations compete for the best. */
    void consider(int pair, Run run) {
        String label = manifest.pairs().get(pair).problem();
        Sense sense = Objects.requireNonNull(problems.get(label)).sense();
        if (!run.hasFailed() && !noisy.getOrDefault(label, false)) {
            noisy.merge(label, Noise.showsIn(run), Boolean::logicalOr);
        }
        Evaluation leader = null;
        for (Run.Step step : run.steps()) {
            Evaluation solution = step.solution();
            if ((leader == null || sense.loss(solution.mean()) < sense.loss(leader.mean()))
                    && solution.placement() != Evaluation.Placement.OUTSIDE
                    && Double.isFinite(solution.mean())
                    && solution.looksFeasible()) {
                leader = solution;
            }
        }
        if (leader != null) {
            double loss = sense.loss(leader.mean()) + 0.0;
            Candidate candidate = new Candidate(loss, pair, run.macroreplication(), Point.of(leader.x()));
            best.merge(label, candidate, BinaryOperator.minBy(Candidate.ORDER));
        }
    }

    private synchronized void strikeOff(int pair, int macroreplication, IntConsumer counter) {
        pending.get(pair).clear(macroreplication);
        counter.accept(++found);
    }
}
