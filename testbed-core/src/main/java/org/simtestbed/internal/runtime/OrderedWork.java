package org.simtestbed.internal.runtime;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;

/** Makes numbered things on many threads and hands them over one at a time, in order. Only a few wait at once. */
public final class OrderedWork<T> {
    private static final int WAITING_PER_THREAD = 16;

    private final Map<Integer, T> waiting = new HashMap<>();
    private final ObjIntConsumer<T> consume;
    private final long window;
    private int next;
    private boolean abandoned;

    private OrderedWork(ObjIntConsumer<T> consume, int threads) {
        this.consume = consume;
        window = (long) WAITING_PER_THREAD * Math.max(1, threads);
    }

    /** Makes things 0 to count − 1. The first exception of either function stops the rest and is thrown again. */
    public static <T> void forEach(int count, int threads, IntFunction<T> produce, ObjIntConsumer<T> consume) {
        OrderedWork<T> work = new OrderedWork<>(consume, threads);
        Workers.forEach(count, threads, number -> {
            boolean handed = false;
            try {
                if (work.awaitRoom(number)) {
                    work.hand(number, produce.apply(number));
                    handed = true;
                }
            } finally {
                if (!handed) {
                    work.abandon();
                }
            }
        });
    }

    private synchronized boolean awaitRoom(int number) {
        try {
            while (!abandoned && number - next >= window) {
                wait();
            }
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        }
        return !abandoned;
    }

    private synchronized void hand(int number, T result) {
        waiting.put(number, result);
        for (T first = waiting.remove(next); first != null; first = waiting.remove(next)) {
            consume.accept(first, next);
            next++;
        }
        notifyAll();
    }

    private synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
