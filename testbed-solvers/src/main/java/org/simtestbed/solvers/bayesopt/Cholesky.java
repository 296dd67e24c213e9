package org.simtestbed.solvers.bayesopt;

import java.util.Optional;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;

/**
 * The factor L of a positive definite matrix K = LLᵀ. Row i of a triangle has i + 1 entries.
 *
 * <p>Commons Math solves only with the whole of K and copies every vector, while each of the thousand candidates of a
 * step needs just L⁻¹k.
 */
final class Cholesky {
    private final double[][] rows;

    private Cholesky(double[][] rows) {
        this.rows = rows;
    }

    /** Factors a matrix, given by its lower triangle, plus a diagonal. It is empty if that is not positive definite. */
    static Optional<Cholesky> of(double[][] triangle, double[] diagonal) {
        double[][] rows = new double[triangle.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] row = triangle[i].clone();
            substitute(rows, row, i);
            double pivot = row[i] + diagonal[i] - Vectors.dot(row, row, i);
            if (!(pivot > 0)) {
                return Optional.empty();
            }
            row[i] = Math.sqrt(pivot);
            rows[i] = row;
        }
        return Optional.of(new Cholesky(rows));
    }

    /** Overwrites b with L⁻¹b, and returns it. */
    double[] forward(double[] b) {
        substitute(rows, b, rows.length);
        return b;
    }

    /** Returns L⁻ᵀb. */
    double[] backward(double[] b) {
        double[] x = b.clone();
        for (int i = rows.length - 1; i >= 0; i--) {
            x[i] /= rows[i][i];
            addMultiple(x, -x[i], rows[i], i);
        }
        return x;
    }

    double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            sum += PortableMath.log(rows[i][i]);
        }
        return 2 * sum;
    }

    /** Returns the lower triangle of L⁻ᵀL⁻¹, for the traces in the likelihood's gradient. Nothing is solved with it. */
    double[][] inverseEntries() {
        double[][] inverseFactor = new double[rows.length][];
        double[][] entries = new double[rows.length][];
        for (int i = 0; i < rows.length; i++) {
            double[] row = new double[i + 1];
            row[i] = 1 / rows[i][i];
            for (int k = 0; k < i; k++) {
                addMultiple(row, -rows[i][k] * row[i], inverseFactor[k], k + 1);
            }
            inverseFactor[i] = row;
            entries[i] = new double[i + 1];
            for (int k = 0; k <= i; k++) {
                addMultiple(entries[k], row[k], row, k + 1);
            }
        }
        return entries;
    }

    private static void substitute(double[][] rows, double[] b, int length) {
        for (int i = 0; i < length; i++) {
            b[i] = (b[i] - Vectors.dot(rows[i], b, i)) / rows[i][i];
        }
    }

    private static void addMultiple(double[] target, double multiple, double[] vector, int length) {
        for (int i = 0; i < length; i++) {
            target[i] += multiple * vector[i];
        }
    }
}
