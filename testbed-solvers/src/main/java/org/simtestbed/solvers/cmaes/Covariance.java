package org.simtestbed.solvers.cmaes;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.simtestbed.math.Vectors;

/**
 * A covariance matrix C with its roots. It is factored in units of the variables' widths, as C = (W B D)(W B D)ᵀ, so that
 * variables of very different sizes do not look like a singular matrix. Immutable.
 */
final class Covariance {
    final double[][] matrix;
    /** The eigenvalues in units of the widths, the largest first. */
    final double[] eigenvalues;

    private final double[][] factor;
    private final double[][] inverseFactor;
    private final double[][] rotation;

    @FunctionalInterface
    interface Entry {
        double at(int row, int column);
    }

    Covariance(double[][] matrix, double[] widths) {
        this.matrix = matrix;
        int d = widths.length;
        EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(
                table(d, (i, j) -> matrix[i][j] / (widths[i] * widths[j])), false));
        eigenvalues = eigen.getRealEigenvalues();
        double[][] axes = eigen.getV().getData();
        double[] lengths = Vectors.of(d, j -> Math.sqrt(Math.max(eigenvalues[j], Double.MIN_NORMAL)));
        factor = table(d, (i, j) -> widths[i] * axes[i][j] * lengths[j]);
        inverseFactor = table(d, (i, j) -> axes[j][i] / lengths[i] / widths[j]);
        rotation = Arrays.stream(widths).allMatch(width -> width == widths[0]) ? axes : orthogonalPart(factor);
    }

    /** Returns the square matrix whose entries a function gives. */
    static double[][] table(int size, Entry entry) {
        double[][] rows = new double[size][];
        Arrays.setAll(rows, i -> Vectors.of(size, j -> entry.at(i, j)));
        return rows;
    }

    /** Turns independent standard normals into a vector with this covariance. */
    double[] correlated(double[] normals) {
        return Vectors.times(factor, normals);
    }

    /** Returns C^(−½) y with the symmetric root, which is any factor's inverse followed by its rotation. */
    double[] whitened(double[] y) {
        return Vectors.times(rotation, Vectors.times(inverseFactor, y));
    }

    /** Returns ‖C^(−½) y‖². */
    double squaredLength(double[] y) {
        double[] z = Vectors.times(inverseFactor, y);
        return Vectors.dotInOrder(z, z);
    }

    private static double[][] orthogonalPart(double[][] matrix) {
        SingularValueDecomposition parts = new SingularValueDecomposition(new Array2DRowRealMatrix(matrix, false));
        return parts.getU().multiply(parts.getVT()).getData();
    }
}
