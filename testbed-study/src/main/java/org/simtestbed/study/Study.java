package org.simtestbed.study;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.study.internal.Options;

/**
 * Where operations run: on whose threads, who hears of them, and whether they are still wanted.
 *
 * <pre>{@code
 * Study study = new Study(executor, 4, listener);
 * ExperimentSummary summary = RunExperiment.of(ExperimentFile.read(file)).into(folder).run(study);
 * }</pre>
 *
 * <p>An operation returns when it is done. Its caller's thread works too, so a small or busy executor cannot block it.
 * A solver's own code runs on a daemon thread that the worker watches, so that a run which loops can be given up.
 */
public final class Study {
    private static final int MOST_THREADS = 1024;

    private final Workers workers;
    private final int threads;
    private final Listener listener;

    /** Makes a silent study that starts a thread for each core. */
    public Study() {
        this(Workers.NEW_THREADS, Workers.cores(), Listener.SILENT);
    }

    /**
     * Makes a study on an executor, which it never shuts down.
     *
     * @param threads how many work at once, the caller's included; results do not depend on it
     */
    public Study(Executor executor, int threads, Listener listener) {
        this.workers = new Workers(executor);
        this.threads = Math.min(Options.atLeast(1, "threads", threads), MOST_THREADS);
        this.listener = new SerialListener(listener);
    }

    /**
     * Has all present and later operations of this study throw a {@link CancellationException}. Any thread may call it,
     * and interrupting an operation's thread does the same. Finished runs stay in their folder, and a new study goes on
     * from there.
     */
    public void cancel() {
        workers.cancel();
    }

    /** Does other work of the library, such as {@code Analysis.of}, on this study's executor and until it is cancelled. */
    public <T> T call(Supplier<T> work) {
        return workers.call(work);
    }

    /** Returns how many threads work at once. */
    public int threads() {
        return threads;
    }

    /** Returns the listener, in a form that passes on one call at a time. */
    public Listener listener() {
        return listener;
    }
}
