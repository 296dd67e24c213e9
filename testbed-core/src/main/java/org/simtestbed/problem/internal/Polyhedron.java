package org.simtestbed.problem.internal;

import java.util.List;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;

/** Bounds and linear constraints: a domain without its integers and predicates. */
record Polyhedron(double[] lower, double[] upper, List<LinearConstraint> rows, double[][] coefficients) {
    static Polyhedron of(Domain domain) {
        List<LinearConstraint> rows = domain.linearConstraints();
        return new Polyhedron(
                Vectors.of(domain.dimension(), domain::lower),
                Vectors.of(domain.dimension(), domain::upper),
                rows,
                rows.stream().map(LinearConstraint::coefficients).toArray(double[][]::new));
    }

    /** Returns this polyhedron with some variables held at their values in x. */
    Polyhedron fixing(double[] x, int... variables) {
        double[] newLower = lower.clone();
        double[] newUpper = upper.clone();
        for (int i : variables) {
            newLower[i] = x[i];
            newUpper[i] = x[i];
        }
        return new Polyhedron(newLower, newUpper, rows, coefficients);
    }

    double clip(int variable, double value) {
        return Math.min(Math.max(value, lower[variable]), upper[variable]) + 0.0;
    }

    double[] clip(double[] x) {
        return Vectors.of(x.length, i -> clip(i, x[i]));
    }

    int brokenRows(double[] x) {
        int broken = 0;
        for (LinearConstraint row : rows) {
            broken += row.holds(x) ? 0 : 1;
        }
        return broken;
    }

    /** Returns the size of one rounding error in a row's residual. */
    double roundingError(int row, double[] x) {
        double size = Math.abs(rows.get(row).bound());
        for (int i = 0; i < x.length; i++) {
            size += Math.abs(coefficients[row][i] * x[i]);
        }
        return Math.ulp(size);
    }

    static double largestMagnitude(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
