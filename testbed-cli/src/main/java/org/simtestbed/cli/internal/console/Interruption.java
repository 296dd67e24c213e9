package org.simtestbed.cli.internal.console;

import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.simtestbed.study.Study;

/** Cancels a study when the user interrupts the program. */
public final class Interruption {
    private Interruption() {}

    /** Does work that stores runs, and says that they are kept if it is cut short. */
    public static <T> T cancelling(Study study, Terminal terminal, Supplier<T> work) {
        Thread hook = new Thread(() -> {
            study.cancel();
            terminal.tell("Interrupted. Finished runs are kept, and the same command goes on from there.");
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return work.get();
        } finally {
            withdraw(hook);
        }
    }

    // Runs that failed because their processes were interrupted too must not be shown as results.
    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            LockSupport.parkNanos(Long.MAX_VALUE);
        }
    }
}
