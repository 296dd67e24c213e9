package org.simtestbed.study;

/**
 * Hears what an operation does. Calls come from any thread, but one at a time, and hold the work up while they last. An
 * exception from a listener ends the operation. When an operation ends by an exception, as on cancelling, the runs
 * under way get no last event.
 */
public interface Listener {
    /** Ignores what it hears. */
    Listener SILENT = new Listener() {};

    /** A run has been given to a thread or to the cluster. Runs that are already stored have no events. */
    default void runStarted(RunId run) {}

    /** A run has succeeded. In an experiment it is stored by now. */
    default void runFinished(RunId run) {}

    /** A run has failed. The others go on. */
    default void runFailed(RunId run, String cause) {}

    /** So many of an experiment's runs are done, of which so many were found in the folder. */
    default void progress(int done, int total, int reused) {}

    /** Tells what happens now, or what is skipped. */
    default void status(String text) {}

    /** Tells what was assumed or passed over in the input, or bears on the result. */
    default void note(String text) {}

    /** Tells of something that may be wrong, such as a damaged file or a stale run. */
    default void warning(String text) {}
}
