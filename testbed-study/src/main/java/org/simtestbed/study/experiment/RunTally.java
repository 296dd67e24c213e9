package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.Iterator;
import org.simtestbed.experiment.Progress;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.internal.engine.RunRequest;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.study.Listener;
import org.simtestbed.study.RunId;

/** Counts an experiment's runs as they are computed, and tells a listener of each. */
final class RunTally implements Progress {
    private static final int MOST_EARLY_WARNINGS = 8;

    private final FailureLog failures;
    private final Listener listener;
    private int total;
    private int computed;

    RunTally(FailureLog failures, Listener listener) {
        this.failures = failures;
        this.listener = listener;
    }

    /** Returns an engine that tells of each run as it is taken, and again once it is stored. */
    Engine watching(Engine engine) {
        return (count, requests, receiver) -> engine.compute(count, announced(requests), (request, run) -> {
            RunId id = id(request);
            if (run.hasFailed()) {
                failed(id, run.ending());
            }
            receiver.accept(request, run);
            if (!run.hasFailed()) {
                listener.runFinished(id);
            }
        });
    }

    @Override
    public void update(int done, int all, int reused) {
        total = all;
        computed = done - reused;
        listener.progress(done, all, reused);
    }

    ShardSummary summary(Path folder, Shard shard) {
        return new ShardSummary(folder, shard, total, computed, failures);
    }

    // A pair's first failure is told at once, since the experiment may go on for days.
    private synchronized void failed(RunId run, String cause) {
        int pairs = failures.pairs();
        failures.add(run, 1, cause);
        if (failures.pairs() > pairs && pairs < MOST_EARLY_WARNINGS) {
            listener.warning("a run of " + run.solver() + " on " + run.problem() + " failed, and the others go on: "
                    + cause.lines().findFirst().orElse(""));
        }
        listener.runFailed(run, cause);
    }

    private Iterator<RunRequest> announced(Iterator<RunRequest> requests) {
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return requests.hasNext();
            }

            @Override
            public RunRequest next() {
                RunRequest request = requests.next();
                listener.runStarted(id(request));
                return request;
            }
        };
    }

    private static RunId id(RunRequest request) {
        return new RunId(
                request.pairing().problem().label(), request.pairing().solver().label(), request.macroreplication());
    }
}
