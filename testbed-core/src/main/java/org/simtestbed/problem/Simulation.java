package org.simtestbed.problem;

import org.simtestbed.random.Sources;

/** The simulation of one solution. One thread uses it, so it may keep scratch arrays between replications. */
@FunctionalInterface
public interface Simulation {
    /** Runs one replication, which depends on nothing but the numbers that it reads and should allocate nothing. */
    void replicate(Sources random, Outcome outcome);

    /**
     * Hears that so many consecutive replications are about to be asked for. A simulation with a high cost per call,
     * such as one in another process, may then run them together. It changes no result.
     */
    default void expect(int replications) {}
}
