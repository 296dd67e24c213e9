package org.simtestbed.solvers.astrodf;

import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;

/** Keeps points off the bounds. */
record Interior(Domain box) {
    private static final double MARGIN = 0.01;

    /** Moves every coordinate that is on or beyond a bound a fixed margin inside it. */
    double[] pushIn(double[] x) {
        return Vectors.of(x.length, i -> inside(i, x[i]));
    }

    /** Like {@link #pushIn}, but a coordinate on a bound stays there. */
    double[] pushInFromOutside(double[] x) {
        return Vectors.of(x.length, i -> x[i] < box.lower(i) || x[i] > box.upper(i) ? inside(i, x[i]) : x[i]);
    }

    private double inside(int i, double value) {
        double margin = box.width(i) < MARGIN ? box.width(i) / 2 : MARGIN;
        if (value <= box.lower(i)) {
            return box.lower(i) + margin;
        }
        return value >= box.upper(i) ? box.upper(i) - margin : value;
    }
}
