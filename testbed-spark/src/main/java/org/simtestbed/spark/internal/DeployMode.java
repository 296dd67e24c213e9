package org.simtestbed.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.simtestbed.InputException;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.io.FileAccess;

/** Refuses Spark's cluster deploy mode, in which the driver and so the results folder are on some worker. */
final class DeployMode {
    private DeployMode() {}

    /** Refuses to be a driver that Spark has started inside the cluster, as its system properties show. */
    static void requireClient(Properties system) {
        // Kubernetes submits the driver once more inside its pod, as a client.
        if (isCluster(system) || Boolean.parseBoolean(system.getProperty("spark.kubernetes.submitInDriver"))) {
            throw new InputException(Cluster.CLIENT_MODE_ONLY + "; give spark-submit --deploy-mode client");
        }
    }

    /** Refuses the mode in {@code spark-defaults.conf}, which {@code testbed} has overruled in order to be heard. */
    static void requireNoClusterDefault(Map<String, String> given, Map<String, String> environment) {
        if (!environment.containsKey(Cluster.LAUNCHER) || given.containsKey(Cluster.DEPLOY_MODE)) {
            return;
        }
        Path file = Path.of(
                environment.getOrDefault("SPARK_CONF_DIR", environment.getOrDefault("SPARK_HOME", ".") + "/conf"),
                "spark-defaults.conf");
        if (Files.isRegularFile(file) && isCluster(read(file))) {
            throw new InputException(
                    file + ": " + Cluster.CLIENT_MODE_ONLY + "; add --spark-conf " + Cluster.DEPLOY_MODE + "=client");
        }
    }

    private static boolean isCluster(Properties settings) {
        return settings.getProperty(Cluster.DEPLOY_MODE, "").strip().equalsIgnoreCase("cluster");
    }

    private static Properties read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Properties settings = new Properties();
            settings.load(in);
            return settings;
        } catch (IOException e) {
            throw FileAccess.cannot("read", file, e);
        }
    }
}
