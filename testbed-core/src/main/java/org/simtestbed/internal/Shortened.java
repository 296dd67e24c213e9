package org.simtestbed.internal;

/** A problem on which a search ends early, though the solver is told the whole budget and behaves as it would with it. */
public interface Shortened {
    /** Returns the most replications that the search may take. */
    long replications();
}
