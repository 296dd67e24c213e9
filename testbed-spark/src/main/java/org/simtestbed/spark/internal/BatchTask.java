package org.simtestbed.spark.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.simtestbed.InputException;
import org.simtestbed.internal.runtime.Heap;
import scala.Function1;
import scala.collection.Iterator;

/** What Spark runs on an executor, for a partition that holds one batch. */
record BatchTask(String experiment, Broadcast<List<PackedPlugin>> packed)
        implements Function1<Iterator<Batch>, BatchResult>, Serializable {
    private static final Map<String, ExecutorState> STATES = new ConcurrentHashMap<>();

    // A refusal is returned, since Spark would only try again what was thrown.
    @Override
    public BatchResult apply(Iterator<Batch> partition) {
        Batch batch = partition.next();
        if (!SparkEnv.get().executorId().equals("driver")) {
            Heap.setBy("spark.executor.memory");
        }
        try {
            ExecutorState state = STATES.computeIfAbsent(
                    experiment, unused -> new ExecutorState(packed.value(), Path.of(SparkFiles.getRootDirectory())));
            return state.compute(batch, TaskContext.get()::isInterrupted);
        } catch (InputException e) {
            String host = SparkEnv.get().blockManager().blockManagerId().host();
            return new BatchResult(batch.id(), List.of(), "on Spark's executor at " + host + ": " + e.getMessage());
        }
    }

    /** Ends what the tasks have started in this JVM, which is the executor under a local master. */
    void release() {
        Optional.ofNullable(STATES.remove(experiment)).ifPresent(ExecutorState::close);
    }
}
