package org.simtestbed.internal;

import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Spreads numbered pieces of work over threads. */
public final class Workers {
    private Workers() {}

    /** Does pieces 0 to count − 1, started in that order. The first exception stops the rest and is thrown again. */
    public static void forEach(int count, int threads, IntConsumer work) {
        AtomicInteger next = new AtomicInteger();
        Callable<Boolean> worker = () -> {
            try {
                for (int piece = next.getAndIncrement(); piece < count; piece = next.getAndIncrement()) {
                    work.accept(piece);
                }
                return true;
            } finally {
                next.set(count);
            }
        };
        if (count == 0) {
            return;
        }
        int size = Math.max(1, Math.min(threads, count));
        ExecutorService pool = Executors.newFixedThreadPool(size);
        try {
            pool.invokeAll(Collections.nCopies(size, worker)).forEach(Workers::await);
        } catch (InterruptedException e) {
            next.set(count);
            throw interrupted(e);
        } finally {
            pool.shutdown();
        }
    }

    /** Like {@link #forEach(int, int, IntConsumer)}, for the pieces whose numbers are in a set. */
    public static void forEach(BitSet numbers, int threads, IntConsumer work) {
        AtomicInteger last = new AtomicInteger(-1);
        forEach(
                numbers.cardinality(),
                threads,
                piece -> work.accept(last.updateAndGet(before -> numbers.nextSetBit(before + 1))));
    }

    /** Like {@link #forEach(int, int, IntConsumer)}, and returns the results in order. */
    public static <T> List<T> map(int count, int threads, IntFunction<T> work) {
        var results = new AtomicReferenceArray<T>(count);
        forEach(count, threads, piece -> results.set(piece, work.apply(piece)));
        return IntStream.range(0, count).mapToObj(results::get).toList();
    }

    /** Returns a future's value, or throws what its work threw. */
    public static <T> T await(Future<T> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            throw interrupted(e);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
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
}
