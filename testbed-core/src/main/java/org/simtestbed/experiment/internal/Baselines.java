package org.simtestbed.experiment.internal;

import java.util.Optional;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.internal.engine.Normalization;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.io.Digest;
import org.simtestbed.math.Point;

/**
 * Finds a problem's stored baselines. The one that is chosen has the problem's key. Those of candidates that were
 * refuted, and all that a shard has tried, have keys of their own.
 */
public final class Baselines {
    private Baselines() {}

    /** Returns the key of a candidate's baseline. */
    public static String candidateKey(Manifest.ProblemInfo problem, Optional<Point> best) {
        return problem.key() + "-" + Digest.of(best.map(Point::toString).orElse(""));
    }

    /** Returns a further key of a shard's baseline, under which a merge can compare the shards' models. */
    public static String shardKey(Manifest.ProblemInfo problem, Shard shard) {
        return problem.key() + "-" + Digest.of("shard", shard);
    }

    /** Returns the stored baseline that goes with a candidate, if there is one that did not fail. */
    public static Optional<Baseline> find(RunStore store, Manifest.ProblemInfo problem, Optional<Point> best) {
        return find(store, problem.key(), best).or(() -> find(store, candidateKey(problem, best), best));
    }

    static Optional<Baseline> find(RunStore store, String key, Optional<Point> best) {
        return store.findBaseline(key).filter(baseline -> Normalization.stillHolds(baseline, best));
    }
}
