package org.simtestbed.math;

import java.util.Arrays;

/**
 * The solution of: minimize ‖z‖² subject to g + L z ≤ 0. With L Lᵀ a covariance matrix, the minimum is the squared
 * Mahalanobis distance from g to the non-positive orthant.
 *
 * @param squared the minimum, which is infinite if no z meets the constraints
 * @param multipliers λ ≥ 0 with z = −Lᵀλ, which are zero for slack constraints
 */
public record LeastDistance(double squared, double[] z, double[] multipliers) {
    // A distance of a million times the largest violation is rounding noise around "no solution".
    private static final double UNREACHABLE = 1e-12;

    /** Solves the problem as non-negative least squares (Lawson and Hanson, chapter 23). Rows of L have length near 1. */
    public static LeastDistance solve(double[][] factor, double[] offset) {
        int rank = factor.length == 0 ? 0 : factor[0].length;
        double scale = Arrays.stream(offset).max().orElse(0);
        if (scale <= 0) {
            return new LeastDistance(0, new double[rank], new double[offset.length]);
        }
        double[][] columns = new double[offset.length][];
        double[] lengths = new double[offset.length];
        for (int j = 0; j < columns.length; j++) {
            double[] column = Arrays.copyOf(factor[j], rank + 1);
            column[rank] = Math.max(offset[j] / scale, -1 / UNREACHABLE);
            double length = Math.max(Math.sqrt(Vectors.dot(column, column)), Double.MIN_NORMAL);
            columns[j] = Vectors.of(column.length, i -> column[i] / length);
            lengths[j] = length;
        }
        double[] target = new double[rank + 1];
        target[rank] = 1;
        NonNegativeLeastSquares fit = new NonNegativeLeastSquares(columns, target);
        double[] residual = fit.residual();
        double misfit = Vectors.dot(residual, residual);
        if (misfit < UNREACHABLE) {
            return new LeastDistance(Double.POSITIVE_INFINITY, new double[rank], new double[offset.length]);
        }
        double[] z = Vectors.of(rank, i -> scale * residual[i] / misfit);
        double[] multipliers = Vectors.of(offset.length, j -> scale * fit.solution[j] / lengths[j] / misfit);
        return new LeastDistance(Vectors.dot(z, z), z, multipliers);
    }
}
