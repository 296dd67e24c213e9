package org.simtestbed.internal.engine;

import java.util.Optional;
import java.util.function.Function;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.math.Point;

/** Computes in this JVM. A loop that takes no replication fails its run, but its thread cannot be ended. */
public final class ThreadRunner implements Runner {
    private final PostReplicator postReplicator = new PostReplicator();

    @Override
    public Run run(RunRequest request) {
        Function<String, Run> failure = cause -> Run.failed(request.macroreplication(), cause);
        return Guard.call(request.pairing().limits(), () -> request.compute(postReplicator), failure);
    }

    @Override
    public Baseline baseline(Pairing pairing, Optional<Point> best) {
        Normalization normalization = new Normalization(pairing.problem(), pairing.protocol(), postReplicator);
        return Guard.call(pairing.limits(), () -> normalization.baseline(best), Baseline::failed);
    }

    // The runs have kept the time limit of their day, which may have been another.
    @Override
    public Excerpt.Finding compare(Pairing pairing, Excerpt excerpt) {
        TimeLimits limits = new TimeLimits(Optional.empty(), pairing.limits().stallLimit());
        return Guard.call(limits, () -> excerpt.compare(pairing), Excerpt.Finding::failed);
    }

    @Override
    public void offerCore() {
        Daemons.thread("assistant", postReplicator::assist).start();
    }

    @Override
    public void close() {
        postReplicator.dismissAssistants();
    }
}
