package org.simtestbed.solvers.fcsa;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.simtestbed.solvers.internal.Means;
import org.simtestbed.solvers.internal.Vectors;

/** Least squares with non-negative weights, by Lawson and Hanson's active sets. No column is longer than 1. */
final class NonNegativeFit {
    static final double TOLERANCE = 1e-13;

    private static final int ROUNDS_PER_COLUMN = 3;

    private final double[][] columns;
    private final double[] target;
    private final double[] weights;
    private final List<Integer> active = new ArrayList<>();

    NonNegativeFit(double[][] columns, double[] target) {
        this.columns = columns;
        this.target = target;
        weights = new double[columns.length];
    }

    /** Returns the target less its best fit. */
    double[] residual() {
        double[] residual = target;
        // The limit only matters if rounding makes the method cycle.
        for (int round = 0; round < ROUNDS_PER_COLUMN * columns.length && active.size() < target.length; round++) {
            double[] gains = Vectors.times(columns, residual);
            int entering = Means.firstLeast(Vectors.of(gains.length, j -> active.contains(j) ? 0 : -gains[j]));
            if (active.contains(entering) || !(gains[entering] > TOLERANCE)) {
                break;
            }
            active.add(entering);
            refit();
            residual = target;
            for (int j : active) {
                residual = Vectors.along(residual, -weights[j], columns[j]);
            }
        }
        return residual;
    }

    /** Moves the weights towards the free fit on the active columns, dropping each column whose weight reaches 0. */
    private void refit() {
        while (!active.isEmpty()) {
            double[][] chosen = active.stream().map(j -> columns[j]).toArray(double[][]::new);
            DecompositionSolver solver =
                    new QRDecomposition(MatrixUtils.createRealMatrix(chosen).transpose()).getSolver();
            if (!solver.isNonSingular()) {
                return;
            }
            double[] free = solver.solve(MatrixUtils.createRealVector(target)).toArray();
            double[] shares = Vectors.of(
                    free.length, i -> free[i] < 0 ? weights[active.get(i)] / (weights[active.get(i)] - free[i]) : 1);
            int leaving = Means.firstLeast(shares);
            for (int i = 0; i < free.length; i++) {
                weights[active.get(i)] += shares[leaving] * (free[i] - weights[active.get(i)]);
            }
            if (shares[leaving] == 1) {
                return;
            }
            weights[active.remove(leaving)] = 0;
        }
    }
}
