package org.simtestbed.experiment;

/** Hears how far an experiment has come. Calls come from any thread, but one at a time. */
@FunctionalInterface
public interface Progress {
    /** Ignores what it hears. */
    Progress SILENT = (done, total, reused) -> {};

    /** Says that so many of all runs are done, of which so many were found in the store. */
    void update(int done, int total, int reused);
}
