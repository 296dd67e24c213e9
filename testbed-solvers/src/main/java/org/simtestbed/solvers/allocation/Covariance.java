package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.math.PivotedCholesky;
import org.simtestbed.math.Vectors;

/** Checks and factors the covariance matrix of a system's outputs. */
final class Covariance {
    // In units of correlation; it allows for entries saved with six digits.
    private static final double TOLERANCE = 1e-5;

    private Covariance() {}

    /** Returns the diagonal of a matrix that must be square. */
    static double[] variances(CorrelatedSystem system) {
        double[][] matrix = system.covariance();
        if (Arrays.stream(matrix).anyMatch(row -> row.length != matrix.length)) {
            throw new InputException("system " + system.name() + ": the covariance matrix must be square");
        }
        return IntStream.range(0, matrix.length).mapToDouble(j -> matrix[j][j]).toArray();
    }

    /** Returns L with L Lᵀ the covariance of the outputs times their signs. The variances have been checked. */
    static double[][] factor(CorrelatedSystem system, IntToDoubleFunction sign) {
        double[] scales = Arrays.stream(variances(system))
                .map(v -> v > 0 ? Math.sqrt(v) : 1)
                .toArray();

        int size = scales.length;
        double[][] correlation = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                correlation[i][j] = system.covariance()[i][j] / scales[i] / scales[j];
            }
        }
        double[][] factor = PivotedCholesky.factor(correlation);
        if (!reproduces(factor, correlation)) {
            throw new InputException(
                    "system " + system.name() + ": the covariance matrix must be symmetric and positive semidefinite");
        }
        for (int i = 0; i < size; i++) {
            double scale = sign.applyAsDouble(i) * scales[i];
            factor[i] = Arrays.stream(factor[i]).map(entry -> entry * scale).toArray();
        }
        return factor;
    }

    private static boolean reproduces(double[][] factor, double[][] matrix) {
        return IntStream.range(0, matrix.length)
                .allMatch(i -> IntStream.range(0, matrix.length)
                        .allMatch(j -> Math.abs(Vectors.dot(factor[i], factor[j]) - matrix[i][j]) <= TOLERANCE));
    }
}
