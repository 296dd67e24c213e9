package org.simtestbed.internal.cluster;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import org.simtestbed.internal.engine.Engine;
import org.simtestbed.plugin.Plugin;
import org.simtestbed.study.Listener;

/** A service that only the jar for {@code spark-submit} provides. */
public interface Cluster {
    /** The variable that holds the process id of the {@code testbed} that has called {@code spark-submit}. */
    String LAUNCHER = "TESTBED_LAUNCHER_PID";

    /** The line with which the driver tells that process that Spark's own preamble is over. */
    String STARTED = "simtestbed-driver-started";

    /** Spark's setting that says where the driver runs. */
    String DEPLOY_MODE = "spark.submit.deployMode";

    /** Why a driver inside the cluster is refused. */
    String CLIENT_MODE_ONLY = "Spark's cluster deploy mode would leave the results on one of its workers";

    /** Returns the service, if this JVM has the jar. */
    static Optional<Cluster> find() {
        return ServiceLoader.load(Cluster.class).findFirst();
    }

    /** Words a linkage error, which under Spark comes from a version that does not fit. */
    String explain(LinkageError failure);

    /**
     * Returns an engine that connects when it is given work.
     *
     * @param settings Spark's, on top of those that {@code spark-submit} was given
     * @param threads how many of the driver's may store runs
     * @param listener hears what the user should know meanwhile
     */
    Engine engine(Map<String, String> settings, List<Plugin> plugins, int threads, Listener listener);
}
