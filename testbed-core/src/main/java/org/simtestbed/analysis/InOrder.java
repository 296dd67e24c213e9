package org.simtestbed.analysis;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.simtestbed.internal.runtime.Workers;

/** Makes numbered things on many threads and hands them over one at a time, in order. Only a few wait at once. */
final class InOrder<T> {
    private static final int WAITING_PER_THREAD = 16;

    private final Map<Integer, T> waiting = new HashMap<>();
    private final ObjIntConsumer<T> taker;
    private final long window;
    private int next;
    private boolean abandoned;

    private InOrder(ObjIntConsumer<T> taker, int threads) {
        this.taker = taker;
        window = (long) WAITING_PER_THREAD * Math.max(1, threads);
    }

    /** Makes things 0 to count − 1. The first exception of either function stops the rest and is thrown again. */
    static <T> void forEach(int count, int threads, IntFunction<T> maker, ObjIntConsumer<T> taker) {
        InOrder<T> line = new InOrder<>(taker, threads);
        Workers.forEach(count, threads, number -> {
            boolean handed = false;
            try {
                if (line.awaitRoom(number)) {
                    line.hand(number, maker.apply(number));
                    handed = true;
                }
            } finally {
                if (!handed) {
                    line.abandon();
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

    private synchronized void hand(int number, T thing) {
        waiting.put(number, thing);
        for (T first = waiting.remove(next); first != null; first = waiting.remove(next)) {
            taker.accept(first, next);
            next++;
        }
        notifyAll();
    }

    private synchronized void abandon() {
        abandoned = true;
        notifyAll();
    }
}
