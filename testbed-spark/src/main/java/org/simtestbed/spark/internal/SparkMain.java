package org.simtestbed.spark.internal;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.simtestbed.cli.Main;
import org.simtestbed.cli.internal.Cluster;
import org.simtestbed.internal.Daemons;

/** The entry point under {@code spark-submit}. It takes the arguments of {@code testbed}. */
public final class SparkMain {
    private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private SparkMain() {}

    public static void main(String[] arguments) {
        if (SparkMain.class.getResource("/org/apache/spark/SparkContext.class") == null) {
            System.err.println("error: this jar is for Spark: spark-submit --master URL testbed-spark.jar run FILE");
            System.exit(2);
        }
        String launcher = System.getenv(Cluster.LAUNCHER);
        if (launcher != null) {
            System.err.println(Cluster.STARTED);
            Daemons.thread("launcher", () -> endWith(Long.parseLong(launcher))).start();
        }
        SparkLog.silenceUnlessWanted();
        Main.main(arguments);
    }

    // A launcher that is killed outright cannot end its driver, which would keep the folder locked.
    private static void endWith(long launcher) {
        while (Stream.iterate(
                        ProcessHandle.current().parent(), Optional::isPresent, p -> p.flatMap(ProcessHandle::parent))
                .anyMatch(ancestor -> ancestor.orElseThrow().pid() == launcher)) {
            LockSupport.parkNanos(WATCH_NANOS);
        }
        Runtime.getRuntime().halt(1);
    }
}
