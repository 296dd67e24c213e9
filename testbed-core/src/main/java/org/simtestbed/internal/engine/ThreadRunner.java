package org.simtestbed.internal.engine;

import java.util.Optional;
import java.util.function.Function;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.internal.runtime.Daemons;

/** Computes in this JVM. A loop that takes no replication fails its run, but its thread cannot be ended. */
public final class ThreadRunner implements Runner {
    private final PostReplicator postReplicator = new PostReplicator();

    @Override
    public Run run(RunRequest request) {
        Function<String, Run> failure = cause -> Run.failed(request.macroreplication(), cause);
        return Guard.call(request.pairing().limits(), () -> request.compute(postReplicator), failure);
    }

    @Override
    public Baseline baseline(Pairing pairing, Normalization.Request request) {
        Normalization normalization = new Normalization(pairing.problem(), pairing.protocol());
        // A time limit is meant for one run, and a baseline may take the replications of many.
        return Guard.call(withoutTimeLimit(pairing), () -> normalization.baseline(request), Baseline::failed);
    }

    // The runs have kept the time limit of their day, which may have been another.
    @Override
    public Excerpt.Finding compare(Pairing pairing, Excerpt excerpt) {
        return Guard.call(withoutTimeLimit(pairing), () -> excerpt.compare(pairing), Excerpt.Finding::failed);
    }

    @Override
    public void offerCore() {
        Daemons.thread("assistant", postReplicator::assist).start();
    }

    @Override
    public void close() {
        postReplicator.dismissAssistants();
    }

    private static TimeLimits withoutTimeLimit(Pairing pairing) {
        return new TimeLimits(Optional.empty(), pairing.limits().stallLimit());
    }
}
