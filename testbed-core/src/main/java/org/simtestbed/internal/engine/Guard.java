package org.simtestbed.internal.engine;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.TimeLimits;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.Failures;
import org.simtestbed.internal.runtime.ProcessEnded;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.internal.runtime.Workers;

/** Calls other people's code on a thread of its own, so that the caller gets an answer whatever that code does. */
public final class Guard {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> Daemons.thread("run", work));

    private static volatile boolean strained;

    private Guard() {}

    /**
     * Returns what the work returns or, if it throws or passes a limit, what the fallback makes of the cause. Work
     * that loses a solver's process starts once more, with the limits counted afresh, so it must be repeatable.
     */
    public static <T> T call(TimeLimits limits, Supplier<T> work, Function<String, T> fallback) {
        try {
            return attempt(limits, work, fallback);
        } catch (ProcessEnded first) {
            try {
                return attempt(limits, work, fallback);
            } catch (ProcessEnded second) {
                return fallback.apply(Failures.describe(second));
            }
        }
    }

    private static <T> T attempt(TimeLimits limits, Supplier<T> work, Function<String, T> fallback) {
        Watch watch = new Watch();
        FutureTask<T> task = new FutureTask<>(() -> watch.over(work));
        CountDownLatch ended = new CountDownLatch(1);
        THREADS.execute(() -> {
            task.run();
            ended.countDown();
        });
        try {
            Optional<String> overrun = await(ended, watch, limits);
            if (overrun.isEmpty()) {
                return task.get();
            }
            watch.stop();
            task.cancel(true);
            if (!ended.await(GRACE_NANOS, TimeUnit.NANOSECONDS)) {
                strained = true;
            }
            return fallback.apply(overrun.get());
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNull(e.getCause());
            if (cause instanceof ProcessEnded lost) {
                throw lost;
            }
            if (cause instanceof OutOfMemoryError || cause instanceof LinkageError) {
                strained = true;
            }
            return fallback.apply(Failures.describe(cause));
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        } finally {
            // An assistant may still be at work for a run that has failed.
            watch.stop();
            task.cancel(true);
        }
    }

    /**
     * Says whether some work has left this JVM unfit for more: with a thread that cannot be stopped, a class that
     * failed to load, or memory that may still be held.
     */
    public static boolean isStrained() {
        return strained;
    }

    // A tick counts for little more than its length, so that a suspended or frozen process loses no runs.
    private static Optional<String> await(CountDownLatch ended, Watch watch, TimeLimits limits)
            throws InterruptedException {
        double timeLimit = limits.timeLimit().orElse(Double.POSITIVE_INFINITY);
        double seconds = 0;
        double silentSeconds = 0;
        long last = System.nanoTime();
        while (!ended.await(TICK_NANOS, TimeUnit.NANOSECONDS)) {
            Workers.requireNotCancelled();
            long now = System.nanoTime();
            double tick = Math.min(now - last, 10 * TICK_NANOS) / 1e9;
            last = now;
            seconds += tick;
            silentSeconds = watch.hasBeaten() ? 0 : silentSeconds + tick;
            if (seconds > timeLimit) {
                return Optional.of("it passed its time_limit of " + Numbers.exact(timeLimit) + " s");
            }
            if (silentSeconds > limits.stallLimit()) {
                return Optional.of("it finished no replication for " + Numbers.exact(limits.stallLimit())
                        + " s, and seems to loop; if the solver or the model is merely slow, raise stall_limit");
            }
        }
        return Optional.empty();
    }
}
