package org.simtestbed.internal.engine;

import java.util.Iterator;
import java.util.function.BiConsumer;
import org.simtestbed.experiment.Run;

/** Computes runs, on this machine or on many. */
public interface Engine {
    /**
     * Computes every request, and hands each run to the receiver exactly once, as it ends, from any threads. It returns
     * when the receiver has had them all. If the receiver throws, the work stops and that is thrown again.
     *
     * @param requests made as they are asked for, since there may be very many; it is not thread-safe
     */
    void compute(int count, Iterator<RunRequest> requests, BiConsumer<RunRequest, Run> receiver);
}
