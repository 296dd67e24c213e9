package org.simtestbed.internal.runtime;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.simtestbed.internal.Lists;

/**
 * Spreads numbered pieces of work over an executor's threads, until it is cancelled.
 *
 * <p>The released methods that do parallel work take only a number of threads. So an executor reaches them through the
 * thread: whatever runs within {@link #call} uses that instance, and all else gets new threads. The calling thread
 * works too and waits only for helpers that have started, so nested work cannot deadlock a small or busy executor.
 */
public final class Workers {
    /** Starts a thread for each task. */
    public static final Executor NEW_THREADS =
            work -> Daemons.thread("worker", work).start();

    private static final ThreadLocal<Workers> CURRENT = new ThreadLocal<>();

    private final Executor executor;
    private final Set<Runnable> aborts = ConcurrentHashMap.newKeySet();
    private volatile boolean cancelled;

    public Workers(Executor executor) {
        this.executor = executor;
    }

    /** Returns workers that start threads as they need them. */
    public static Workers onNewThreads() {
        return new Workers(NEW_THREADS);
    }

    /** Does work whose parallel parts go to this executor, and end when this is cancelled. */
    public <T> T call(Supplier<T> work) {
        Workers before = CURRENT.get();
        CURRENT.set(this);
        try {
            requireNotCancelled();
            return work.get();
        } catch (RuntimeException e) {
            // An interrupt also shows as a file that cannot be read or written.
            requireNotCancelled();
            throw e;
        } finally {
            CURRENT.set(before);
        }
    }

    /** Lets no further piece start, and ends those that wait. Any thread may call it. */
    public void cancel() {
        cancelled = true;
        aborts.forEach(Runnable::run);
    }

    /** Throws a {@link CancellationException} if this thread's work is cancelled. An interrupt cancels it. */
    public static void requireNotCancelled() {
        Workers current = current();
        if (Thread.currentThread().isInterrupted() && !current.cancelled) {
            current.cancel();
        }
        if (current.cancelled) {
            throw new CancellationException("interrupted");
        }
    }

    /** Does work that blocks without looking whether it is cancelled, and has that ended by {@code abort}. */
    public static <T> T abortable(Supplier<T> work, Runnable abort) {
        Workers current = current();
        current.aborts.add(abort);
        try {
            requireNotCancelled();
            T result = work.get();
            requireNotCancelled();
            return result;
        } finally {
            current.aborts.remove(abort);
        }
    }

    /** Does pieces 0 to count − 1, started in that order. The first exception stops the rest and is thrown again. */
    public static void forEach(int count, int threads, IntConsumer work) {
        Workers workers = current();
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        ReadWriteLock busy = new ReentrantReadWriteLock();
        Runnable worker = () -> {
            busy.readLock().lock();
            try {
                workers.call(() -> {
                    for (int piece = next.getAndIncrement(); piece < count; piece = next.getAndIncrement()) {
                        requireNotCancelled();
                        work.accept(piece);
                    }
                    return true;
                });
            } catch (RuntimeException | Error e) {
                next.set(count);
                failure.compareAndSet(null, e);
            } finally {
                busy.readLock().unlock();
            }
        };
        try {
            for (int helper = 1; helper < Math.min(threads, count); helper++) {
                workers.executor.execute(worker);
            }
        } catch (RejectedExecutionException full) {
            // The calling thread does the rest.
        }
        worker.run();
        workers.awaitHelpers(busy.writeLock());
        if (failure.get() != null) {
            throw unchecked(failure.get());
        }
    }

    /** Like {@link #forEach(int, int, IntConsumer)}, for the pieces whose numbers are in a set. */
    public static void forEach(BitSet numbers, int threads, IntConsumer work) {
        AtomicInteger last = new AtomicInteger(-1);
        IntUnaryOperator following = number -> numbers.nextSetBit(number + 1);
        forEach(numbers.cardinality(), threads, piece -> work.accept(last.updateAndGet(following)));
    }

    /** Like {@link #forEach(int, int, IntConsumer)}, and returns the results in order. */
    public static <T> List<T> map(int count, int threads, IntFunction<T> work) {
        AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
        forEach(count, threads, piece -> results.set(piece, work.apply(piece)));
        return Lists.of(count, results::get);
    }

    /** Returns a future's value, or throws what its work threw. */
    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw interrupted(e);
        } catch (ExecutionException e) {
            throw unchecked(Objects.requireNonNull(e.getCause()));
        }
    }

    /** Returns the number of threads to use unless the user says otherwise. */
    public static int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Keeps the thread's interrupt, and returns an exception to throw. */
    public static IllegalStateException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new IllegalStateException("interrupted", cause);
    }

    private void awaitHelpers(Lock idle) {
        try {
            idle.lockInterruptibly();
        } catch (InterruptedException e) {
            cancel();
            idle.lock();
            Thread.currentThread().interrupt();
        }
        idle.unlock();
    }

    private static Workers current() {
        return Objects.requireNonNullElseGet(CURRENT.get(), Workers::onNewThreads);
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException exception ? exception : new IllegalStateException(failure);
    }
}
