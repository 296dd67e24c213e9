package org.simtestbed.solvers.compass;

/** The part of the bounds around the best point from which new points are drawn. */
interface PromisingArea {
    /** Returns the values of one variable with which a point of the area stays in it. */
    Range range(double[] x, int variable);
}
