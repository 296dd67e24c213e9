package org.simtestbed.spark.internal;

import com.google.auto.service.AutoService;
import java.util.List;
import java.util.Map;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.Listener;

/** Makes engines that hold the cluster only while they have runs to compute. */
@AutoService(Cluster.class)
public final class SparkCluster implements Cluster {
    @Override
    public String explain(LinkageError failure) {
        Versions versions = Versions.current();
        return versions.mismatch(failure).orElse(versions.cannotRun(failure.toString()));
    }

    @Override
    public Engine engine(Map<String, String> settings, List<Plugin> plugins, int threads, Listener listener) {
        DeployMode.requireNoClusterDefault(settings, System.getenv());
        return (count, requests, receiver) -> {
            if (count > 0) {
                try (Executors executors = SparkExecutors.connect(settings, plugins, listener)) {
                    new Dispatcher(executors, threads, Runtime.getRuntime().maxMemory() / 8)
                            .compute(count, requests, receiver);
                }
            }
        };
    }
}
