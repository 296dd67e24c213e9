package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.simopt.EarlyStop;

/** Linear algebra on arrays of rows. It adds whole rows, which unlike inner products can use vector instructions. */
final class Matrices {
    private Matrices() {}

    /** Returns outer·inner·outer. */
    static double[][] sandwich(double[][] outer, double[][] inner) {
        return product(product(outer, inner), outer);
    }

    /** Returns the sum of rows with weights. */
    static double[] combination(double[] weights, double[][] rows) {
        double[] sums = new double[rows[0].length];
        for (int j = 0; j < rows.length; j++) {
            Vectors.addMultiple(sums, weights[j], rows[j]);
        }
        return sums;
    }

    static double[][] transposed(double[][] square) {
        double[][] columns = new double[square.length][square.length];
        for (int i = 0; i < square.length; i++) {
            for (int j = 0; j < square.length; j++) {
                columns[j][i] = square[i][j];
            }
        }
        return columns;
    }

    /** Returns the inverse of a covariance or precision matrix, whatever its scale. The matrix is overwritten. */
    static double[][] invert(double[][] matrix) {
        int size = matrix.length;
        double[][] inverse = new double[size][size];
        for (int i = 0; i < size; i++) {
            inverse[i][i] = 1;
        }
        for (int column = 0; column < size; column++) {
            int pivot = pivot(matrix, column);
            swap(matrix, column, pivot);
            swap(inverse, column, pivot);
            for (int row = column + 1; row < size; row++) {
                double multiple = -matrix[row][column] / matrix[column][column];
                Vectors.addMultiple(matrix[row], multiple, matrix[column]);
                Vectors.addMultiple(inverse[row], multiple, inverse[column]);
            }
        }
        for (int column = size - 1; column >= 0; column--) {
            for (int j = 0; j < size; j++) {
                inverse[column][j] /= matrix[column][column];
            }
            for (int row = 0; row < column; row++) {
                Vectors.addMultiple(inverse[row], -matrix[row][column], inverse[column]);
            }
        }
        return inverse;
    }

    private static int pivot(double[][] matrix, int column) {
        int pivot = column;
        for (int row = column + 1; row < matrix.length; row++) {
            if (Math.abs(matrix[row][column]) > Math.abs(matrix[pivot][column])) {
                pivot = row;
            }
        }
        if (matrix[pivot][column] == 0) {
            throw new EarlyStop("rounding made its model singular; the objective may be badly scaled");
        }
        return pivot;
    }

    private static void swap(double[][] rows, int one, int other) {
        double[] kept = rows[one];
        rows[one] = rows[other];
        rows[other] = kept;
    }

    private static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][];
        Arrays.setAll(product, i -> combination(left[i], right));
        return product;
    }
}
