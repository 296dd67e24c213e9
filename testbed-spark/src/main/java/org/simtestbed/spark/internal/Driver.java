package org.simtestbed.spark.internal;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.cli.Main;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.Heap;

/** Checks that this Spark will do, and then runs a command of {@code testbed} as its driver. */
final class Driver {
    private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private Driver() {}

    static void run(String[] arguments) {
        String launcher = System.getenv(Cluster.LAUNCHER);
        if (launcher != null) {
            Daemons.thread("launcher", () -> endWith(Long.parseLong(launcher))).start();
        }
        try {
            DeployMode.requireClient(System.getProperties());
            Versions.current().requireRecentSpark();
            SparkLog.silenceUnlessWanted();
        } catch (InputException e) {
            refuse(String.valueOf(e.getMessage()));
        } catch (LinkageError e) {
            refuse(new SparkCluster().explain(e));
        }
        Heap.setBy("spark.driver.memory");
        Main.main(arguments);
    }

    private static void refuse(String message) {
        System.err.println("error: " + message);
        System.exit(2);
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
