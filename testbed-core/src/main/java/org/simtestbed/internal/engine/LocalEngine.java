package org.simtestbed.internal.engine;

import java.util.Iterator;
import java.util.function.BiConsumer;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.runtime.Workers;

/** Computes runs with threads of this machine. */
public record LocalEngine(Runner runner, int threads) implements Engine {
    // The pieces past the last request stand for threads that have none left.
    @Override
    public void compute(int count, Iterator<RunRequest> requests, BiConsumer<RunRequest, Run> receiver) {
        int spare = count == 0 ? 0 : Math.min(threads, Workers.cores()) - 1;
        Workers.forEach(count + spare, threads, piece -> {
            if (piece >= count) {
                runner.offerCore();
                return;
            }
            RunRequest request;
            synchronized (requests) {
                request = requests.next();
            }
            receiver.accept(request, runner.run(request));
        });
    }
}
