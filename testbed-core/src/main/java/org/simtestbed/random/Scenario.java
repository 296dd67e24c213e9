package org.simtestbed.random;

/**
 * The part of a replication that is the same for every solution, such as a day's arrivals. A simulation that gets it
 * through {@link Sources#draw} is spared drawing it again under common random numbers.
 */
@FunctionalInterface
public interface Scenario {
    /** Writes numbers that depend on the problem's factors and on what is read from the sources, and on nothing else. */
    void draw(Sources random, Tape into);
}
