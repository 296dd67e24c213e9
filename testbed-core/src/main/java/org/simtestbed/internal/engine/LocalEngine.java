package org.simtestbed.internal.engine;

import java.util.Iterator;
import java.util.function.BiConsumer;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.runtime.Workers;

/** Maps over units with threads of this machine. */
public record LocalEngine(Runner runner, int threads) implements Engine {
    // The pieces past the last unit stand for threads that have none left.
    @Override
    public void compute(int count, Iterator<RunRequest> units, BiConsumer<RunRequest, Run> receiver) {
        int spare = count == 0 ? 0 : Math.min(threads, Workers.cores()) - 1;
        Workers.forEach(count + spare, threads, piece -> {
            if (piece >= count) {
                runner.offerCore();
                return;
            }
            RunRequest unit;
            synchronized (units) {
                unit = units.next();
            }
            receiver.accept(unit, runner.run(unit));
        });
    }
}
