package org.simtestbed.solvers.compass;

import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.support.SearchBox;

/** The integers between two ends, both included. */
record Range(double lower, double upper) {
    /** Every integer up to here can be drawn. */
    static final double FARTHEST = 1e15;

    /** Returns the range between two ends. One that is infinite is placed as in a search box around the best point. */
    static Range closed(double lower, double upper, double best) {
        return new Range(
                Math.max(SearchBox.finite(lower, best), -FARTHEST), Math.min(SearchBox.finite(upper, best), FARTHEST));
    }

    double draw(RandomStream random) {
        return lower + (double) random.below((long) (upper - lower) + 1);
    }
}
