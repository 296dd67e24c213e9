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
import org.simtestbed.internal.Heap;
import scala.Function1;
import scala.collection.Iterator;

/** What Spark runs on an executor, for a partition that holds one batch. */
record Task(String study, Broadcast<List<Luggage>> luggage)
        implements Function1<Iterator<Batch>, Harvest>, Serializable {
    private static final Map<String, Site> SITES = new ConcurrentHashMap<>();

    // A refusal is returned, since Spark would only try again what was thrown.
    @Override
    public Harvest apply(Iterator<Batch> partition) {
        Batch batch = partition.next();
        if (!SparkEnv.get().executorId().equals("driver")) {
            Heap.setBy("spark.executor.memory");
        }
        try {
            return SITES.computeIfAbsent(
                            study, unused -> new Site(luggage.value(), Path.of(SparkFiles.getRootDirectory())))
                    .compute(batch, TaskContext.get()::isInterrupted);
        } catch (InputException e) {
            String host = SparkEnv.get().blockManager().blockManagerId().host();
            return new Harvest(batch.id(), List.of(), "on Spark's executor at " + host + ": " + e.getMessage());
        }
    }

    /** Ends what the tasks have started in this JVM, which is the executor under a local master. */
    void release() {
        Optional.ofNullable(SITES.remove(study)).ifPresent(Site::close);
    }
}
