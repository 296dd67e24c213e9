package org.simtestbed.problem;

import org.simtestbed.random.Sources;

/** The simulation of one solution. One thread uses it, so it may keep scratch arrays between replications. */
@FunctionalInterface
public interface Simulation {
    /** Runs one replication, which depends on nothing but the numbers that it reads and should allocate nothing. */
    void replicate(Sources random, Outcome outcome);
}
