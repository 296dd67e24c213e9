package org.simtestbed.spark.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.plugin.Plugin;

/** Makes engines that hold the cluster only while they have runs to compute. */
@AutoService(Cluster.class)
public final class SparkCluster implements Cluster {
    @Override
    public String explain(LinkageError failure) {
        Versions versions = Versions.current();
        return versions.mismatch(failure).orElse(versions.cannotRun(failure.toString()));
    }

    @Override
    public Engine engine(Map<String, String> settings, List<Plugin> plugins, int threads, Consumer<String> messages) {
        DeployMode.requireNoClusterDefault(settings, System.getenv());
        return (count, units, receiver) -> {
            if (count > 0) {
                try (Executors executors = SparkExecutors.connect(settings, plugins, messages)) {
                    new Dispatcher(executors, threads, Runtime.getRuntime().maxMemory() / 8)
                            .compute(count, units, receiver);
                }
            }
        };
    }
}
