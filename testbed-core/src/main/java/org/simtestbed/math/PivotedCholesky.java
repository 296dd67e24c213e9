package org.simtestbed.math;

import java.util.Arrays;

/** Factors correlation matrices, singular ones too, by Cholesky's method with pivoting. */
public final class PivotedCholesky {
    /**
     * The share of its variance that a variable may have left, given others, and still count as determined by them. It
     * is far above rounding in the arithmetic, and allows for data saved with six digits.
     */
    public static final double DETERMINED = 1e-10;

    private PivotedCholesky() {}

    /** Returns L with L Lᵀ equal to the matrix and as many columns as its rank. */
    public static double[][] factor(double[][] correlation) {
        int size = correlation.length;
        double[][] factor = new double[size][size];
        double[] left = Vectors.of(size, i -> correlation[i][i]);
        int rank = 0;
        for (; rank < size; rank++) {
            int pivot = 0;
            for (int i = 1; i < size; i++) {
                pivot = left[i] > left[pivot] ? i : pivot;
            }
            if (!(left[pivot] > DETERMINED)) {
                break;
            }
            eliminate(correlation, factor, left, pivot, rank);
        }
        int columns = rank;
        return Arrays.stream(factor).map(row -> Arrays.copyOf(row, columns)).toArray(double[][]::new);
    }

    /**
     * Takes one step of the factorization in place, for a caller that chooses its own pivots.
     *
     * @param factor a square matrix whose earlier columns have been filled, and whose given column is filled now
     * @param left each variable's variance given the earlier pivots, at first the diagonal; it is 0 for a pivot
     */
    public static void eliminate(double[][] correlation, double[][] factor, double[] left, int pivot, int column) {
        double root = Math.sqrt(left[pivot]);
        for (int i = 0; i < left.length; i++) {
            if (left[i] > 0 && i != pivot) {
                factor[i][column] = (correlation[i][pivot] - Vectors.dot(factor[i], factor[pivot], column)) / root;
                left[i] -= factor[i][column] * factor[i][column];
            }
        }
        factor[pivot][column] = root;
        left[pivot] = 0;
    }
}
