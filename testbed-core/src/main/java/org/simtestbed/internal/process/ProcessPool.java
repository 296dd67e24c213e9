package org.simtestbed.internal.process;

import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.ProcessEnded;
import org.simtestbed.internal.runtime.Watch;
import org.simtestbed.internal.runtime.Workers;

/** The processes of one program: one for each thread that is using it, kept between uses and ended when idle. */
public final class ProcessPool<P extends ChildProcess> {
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    private static final Map<ChildProcess, ProcessPool<?>> RUNNING = new ConcurrentHashMap<>();
    private static volatile boolean exiting;
    private static boolean watchingIdleOnes;

    private record Idle<P>(P child, long since) {}

    private final Supplier<P> starter;
    private final Duration longestIdle;
    private final Deque<Idle<P>> idle = new ConcurrentLinkedDeque<>();

    public ProcessPool(Supplier<P> starter, Duration longestIdle) {
        this.starter = starter;
        this.longestIdle = longestIdle;
    }

    /**
     * Kills the processes of all pools, and lets no more start. It is for a program that is about to exit, such as in
     * the command line's shutdown hook. Without it they end when they notice that their input has.
     */
    public static synchronized void endAll() {
        exiting = true;
        RUNNING.keySet().forEach(ChildProcess::kill);
    }

    /**
     * Holds a conversation that changes nothing on this side, and holds it once more if its process ends, since that
     * may have been killed from outside. The caller, which may be a solver that catches exceptions, never learns of the
     * first loss.
     *
     * @throws ProcessEnded if the second process ends too
     */
    public <T> T useOrRepeat(Function<P, T> conversation) {
        try {
            return use(conversation);
        } catch (ProcessEnded first) {
            Watch.current().beat();
            return use(conversation);
        }
    }

    /**
     * Lends a process for a whole conversation. If that fails, the process is in no known state and is ended.
     *
     * @param conversation throws {@link ProcessEnded} if the process ends by itself or is killed
     */
    public <T> T use(Function<P, T> conversation) {
        P child = take();
        boolean reusable = false;
        try {
            child.prepare();
            T result = conversation.apply(child);
            reusable = !child.wasEnded();
            return result;
        } catch (ProcessEnded e) {
            // Whoever killed it may be killing the idle ones too, which must not use up the second try.
            for (Idle<P> waiting = idle.poll(); waiting != null; waiting = idle.poll()) {
                end(waiting.child());
            }
            throw e;
        } finally {
            if (reusable) {
                idle.push(new Idle<>(child, System.nanoTime()));
            } else {
                end(child);
                yieldToExit();
            }
        }
    }

    /** Ends this pool's processes. A later use starts new ones. */
    public void close() {
        RUNNING.forEach((child, owner) -> {
            if (owner.equals(this)) {
                end(child);
            }
        });
    }

    private P take() {
        Workers.requireNotCancelled();
        for (Idle<P> waiting = idle.poll(); waiting != null; waiting = idle.poll()) {
            if (waiting.child().process.isAlive()) {
                return waiting.child();
            }
            end(waiting.child());
        }
        yieldToExit();
        synchronized (ProcessPool.class) {
            if (exiting) {
                throw new CancellationException("the program is ending");
            }
            P child = starter.get();
            RUNNING.put(child, this);
            if (!watchingIdleOnes) {
                watchingIdleOnes = true;
                Daemons.thread("idle processes", ProcessPool::watchIdleOnes).start();
            }
            return child;
        }
    }

    private static void end(ChildProcess child) {
        child.end();
        RUNNING.remove(child);
    }

    // Lets an exiting JVM halt first, so that the runs whose processes it ended are not stored as failed.
    private static void yieldToExit() {
        if (exiting) {
            LockSupport.parkNanos(5 * SECOND);
        }
    }

    private static void watchIdleOnes() {
        while (keepsWatching()) {
            LockSupport.parkNanos(SECOND);
            Set.copyOf(RUNNING.values()).forEach(ProcessPool::endIdleOnes);
        }
    }

    private static synchronized boolean keepsWatching() {
        watchingIdleOnes = !RUNNING.isEmpty();
        return watchingIdleOnes;
    }

    private void endIdleOnes() {
        for (Idle<P> waiting : List.copyOf(idle)) {
            if (System.nanoTime() - waiting.since() > longestIdle.toNanos() && idle.remove(waiting)) {
                end(waiting.child());
            }
        }
    }
}
