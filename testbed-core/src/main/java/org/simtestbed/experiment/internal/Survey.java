package org.simtestbed.experiment.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.engine.Noise;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Point;

/**
 * What a store has of an experiment: which runs are still to be computed, and the best recommendations on each problem
 * so far. It keeps one bit for each run, and needs no code of any problem or solver.
 */
public final class Survey {
    private final Manifest manifest;
    private final int macroreplications;
    private final List<BitSet> pending = new ArrayList<>();
    private final Map<String, Candidates> candidates = new HashMap<>();
    private final Map<String, Boolean> noisy = new ConcurrentHashMap<>();
    private final int total;
    private int found;

    /** Starts with every run of a shard still to be computed. */
    public Survey(Manifest manifest, Shard shard) {
        this.manifest = manifest;
        macroreplications = manifest.protocol().macroreplications();
        manifest.problems()
                .forEach(problem ->
                        candidates.put(problem.label(), new Candidates(problem.sense(), manifest.protocol())));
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

    /** Returns the search among a problem's recommendations, given the baseline that each would have. */
    public ReferenceSearch referenceSearch(
            Manifest.ProblemInfo problem, Function<Optional<Point>, Baseline> baselineOf) {
        return new ReferenceSearch(
                Objects.requireNonNull(candidates.get(problem.label())), manifest.protocol(), baselineOf);
    }

    /** Strikes off the first so many runs of each pair, whether they have failed or not. */
    synchronized void passOver(int runs) {
        for (BitSet own : pending) {
            found += own.get(0, runs).cardinality();
            own.clear(0, runs);
        }
    }

    /** Says whether a problem has runs, and the post-replications of each of their solutions are all equal. */
    boolean showsNoNoise(Manifest.ProblemInfo problem) {
        return !noisy.getOrDefault(problem.label(), true);
    }

    /** Lets a run's recommendations compete for the best. */
    void consider(int pair, Run run) {
        String label = manifest.pairs().get(pair).problem();

        if (!run.hasFailed() && !noisy.getOrDefault(label, false)) {
            noisy.merge(label, Noise.showsIn(run), Boolean::logicalOr);
        }
        Objects.requireNonNull(candidates.get(label)).consider(pair, run);
    }

    private synchronized void strikeOff(int pair, int macroreplication, IntConsumer counter) {
        pending.get(pair).clear(macroreplication);
        counter.accept(++found);
    }
}
