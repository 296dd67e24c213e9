package org.simtestbed.bench;

import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.simtestbed.Numbers;

/** Times work in the calling thread's CPU time, which other work on the machine hardly moves. */
final class Stopwatch {
    private static final AtomicInteger SINK = new AtomicInteger();

    private Stopwatch() {}

    /** Returns the seconds that work takes: the least of some rounds, so that the first ones warm the JIT up. */
    static double seconds(int rounds, Supplier<?> work) {
        double least = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            // Using the result keeps the JIT from dropping the work.
            SINK.addAndGet(System.identityHashCode(work.get()));
            least = Math.min(least, (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9);
        }
        return least;
    }

    /** Returns the wall time of one go, for work that other threads or processes share. */
    static double wallSeconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    /** Collects the garbage, and returns the bytes of heap that are still in use. */
    static long liveBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    static void print(String what, double value, String unit) {
        System.out.println(what + ": " + Numbers.rounded(value, 3) + (unit.isEmpty() ? "" : " " + unit));
    }
}
