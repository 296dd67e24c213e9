package org.simtestbed.solvers.nestedpartitions;

import org.simtestbed.solver.discrete.IntegerBox;

/** A set of feasible points that can be sampled. */
interface Region {
    /** Returns a uniform point, which must not be changed. */
    double[] draw();

    boolean contains(double[] x);

    /** Returns a box that holds the region. */
    IntegerBox hull();
}
