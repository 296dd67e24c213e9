package org.simtestbed.spark.internal;

import java.util.List;
import java.util.function.Consumer;
import org.simtestbed.InputException;

/** The machines that compute batches, as the dispatcher sees them. */
interface Executors extends AutoCloseable {
    /** Returns how many batches can be computed at once just now; at least one. */
    int slots();

    /** Starts batches, and returns at once. The receiver gets each result when it is there, on any thread. */
    void submit(List<Batch> batches, Consumer<BatchResult> receiver);

    /** Throws an {@link InputException} if waiting for results no longer makes sense. */
    void check();

    @Override
    void close();
}
