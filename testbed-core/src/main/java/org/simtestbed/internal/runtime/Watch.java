package org.simtestbed.internal.runtime;

import java.util.function.Supplier;

/**
 * The line between a run and whoever guards it. The run shows that it is alive with a beat for each replication, which
 * is also where it can be stopped. A beat costs one read unless the guard has asked for it.
 */
public final class Watch {
    private static final Watch NONE = new Watch();
    private static final ThreadLocal<Watch> CURRENT = ThreadLocal.withInitial(() -> NONE);

    private volatile boolean asked;
    private volatile boolean stopped;

    /** Unwinds a stopped run. It is an Error so that a solver's {@code catch (Exception e)} lets it pass. */
    private static final class Stopped extends Error {
        private static final long serialVersionUID = 1;

        Stopped() {
            super("the run was stopped", null, false, false);
        }
    }

    /** Returns the watch over this thread's work; outside {@link #over} it is one that never stops anything. */
    public static Watch current() {
        return CURRENT.get();
    }

    /** Says whether this thread's work is watched. */
    public static boolean isKept() {
        return !current().equals(NONE);
    }

    /** Does some work on this thread under this watch. */
    public <T> T over(Supplier<T> work) {
        Watch before = current();
        CURRENT.set(this);
        try {
            return work.get();
        } finally {
            CURRENT.set(before);
        }
    }

    /** Tells that a replication has ended, and ends the work if it has been stopped. */
    public void beat() {
        if (asked) {
            asked = false;
            check();
        }
    }

    /** Ends the work if it has been stopped. */
    public void check() {
        if (stopped) {
            asked = true;
            throw new Stopped();
        }
    }

    /** Says whether there has been a beat since the last call. */
    public boolean hasBeaten() {
        boolean answered = !asked;
        asked = true;
        return answered;
    }

    /** Makes the work end at its next beat or check. */
    public void stop() {
        stopped = true;
        asked = true;
    }
}
