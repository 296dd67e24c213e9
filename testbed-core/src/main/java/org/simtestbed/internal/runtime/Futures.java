package org.simtestbed.internal.runtime;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits for work on another thread, for as long as this thread's work is not cancelled. */
public final class Futures {
    private Futures() {}

    /** Like a future's {@code get}, but ends when this thread's work is cancelled or interrupted. */
    public static <T> T await(Future<T> future, Duration timeout) throws ExecutionException, TimeoutException {
        if (!Workers.abortable(() -> endsWithin(future, timeout), () -> future.cancel(true))) {
            throw new TimeoutException();
        }
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        }
    }

    // A failure is left in the future, and an interrupt on the thread, for the caller to find.
    private static boolean endsWithin(Future<?> future, Duration timeout) {
        try {
            future.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | CancellationException | TimeoutException e) {
            return future.isDone();
        }
        return true;
    }
}
