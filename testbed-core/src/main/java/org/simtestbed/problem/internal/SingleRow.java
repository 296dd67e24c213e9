package org.simtestbed.problem.internal;

import java.util.Optional;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.LinearConstraint;

/**
 * The projection onto bounds and one row, such as a budget or a simplex, in a few passes over the variables. It is
 * x − λa, clipped to the bounds, for the λ that gives a·x = b.
 */
final class SingleRow {
    private static final int MOST_ROUNDS = 25;
    private static final int ROUNDING_ERRORS = 64;

    private SingleRow() {}

    /** Returns the projection up to rounding, or nothing if it did not settle. Clipping x must not meet the row. */
    static Optional<double[]> project(Polyhedron polyhedron, double[] x) {
        LinearConstraint row = polyhedron.rows().get(0);
        double largest = Polyhedron.largestMagnitude(polyhedron.coefficients()[0]);
        double[] normal = Vectors.of(x.length, i -> polyhedron.coefficients()[0][i] / largest);
        double[] shifted = x;
        // A shift along the normal keeps the projection, so each round removes the rounding error of the one before.
        for (int round = 0; round < MOST_ROUNDS; round++) {
            shifted = Vectors.along(shifted, -multiplier(polyhedron, normal, row.bound() / largest, shifted), normal);
            double[] point = polyhedron.clip(shifted);
            if (Math.abs(row.residual(point)) <= ROUNDING_ERRORS * polyhedron.roundingError(0, point)) {
                return Optional.of(point).filter(Vectors::isFinite);
            }
        }
        return Optional.empty();
    }

    // Solves without the bounds. The variables on the side that oversteps them by more must end on them, and are fixed.
    private static double multiplier(Polyhedron polyhedron, double[] normal, double bound, double[] x) {
        double[] weights = normal.clone();
        double left = bound;
        double multiplier = 0;
        for (double squares = Vectors.dot(weights, weights); squares > 0; squares = Vectors.dot(weights, weights)) {
            multiplier = (Vectors.dot(weights, x) - left) / squares;
            double[] free = Vectors.along(x, -multiplier, weights);
            double[] clipped = polyhedron.clip(free);
            double[] changes = Vectors.of(x.length, i -> weights[i] * (clipped[i] - free[i]));
            double side = Math.signum(Vectors.sum(changes));
            if (side == 0 || Double.isNaN(side)) {
                break;
            }
            for (int i = 0; i < x.length; i++) {
                if (side * changes[i] > 0) {
                    left -= weights[i] * clipped[i];
                    weights[i] = 0;
                }
            }
        }
        return multiplier;
    }
}
