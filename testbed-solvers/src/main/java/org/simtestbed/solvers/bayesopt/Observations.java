package org.simtestbed.solvers.bayesopt;

import java.util.List;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/**
 * The data of a kriging model.
 *
 * @param columns the points' coordinates, one array for each variable, so that a loop over points is vectorized
 * @param means the sample means y
 * @param variances v, the variances of those means
 */
record Observations(double[][] columns, double[] means, double[] variances) {
    // Means that are all this close differ by nothing beside the noise, and their squares would underflow.
    private static final double LEAST_SPREAD = 1e-50;

    static double[][] columnsOf(List<double[]> points) {
        double[][] columns = new double[points.get(0).length][];
        for (int j = 0; j < columns.length; j++) {
            int variable = j;
            columns[j] = Vectors.of(points.size(), i -> points.get(i)[variable]);
        }
        return columns;
    }

    int size() {
        return means.length;
    }

    int dimension() {
        return columns.length;
    }

    double[] point(int i) {
        return Vectors.of(columns.length, j -> columns[j][i]);
    }

    /** Returns V, the variance of y, or 1 if the means do not vary. */
    double varianceOfMeans() {
        double spread = Moments.of(means).deviation();
        return spread > LEAST_SPREAD ? spread * spread : 1;
    }
}
