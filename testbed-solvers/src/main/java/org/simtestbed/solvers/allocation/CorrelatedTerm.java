package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.math.LeastDistance;
import org.simtestbed.math.PivotedCholesky;
import org.simtestbed.math.Vectors;

/**
 * A system with jointly normal outputs. Its rate is half the squared Mahalanobis distance from the mean of (Hᵢ − H₁,
 * Gᵢ − γ) to the region where none of these is positive.
 */
final class CorrelatedTerm implements RateTerm {
    // Keeps both systems in the least-distance problem when one has a share of 0.
    private static final double MOST_UNEVEN = 1e10;
    // In units of correlation; it allows for entries saved with six digits.
    private static final double TOLERANCE = 1e-5;

    private final double[] excesses;
    private final double[][] factor;
    private final double bestDeviation;
    private final double score;

    /**
     * @param excesses hᵢ − h₁, then each gᵢₗ − γₗ
     * @param factor L with L Lᵀ the covariance of the system's outputs
     */
    CorrelatedTerm(double[] excesses, double[][] factor, double bestVariance) {
        this.excesses = excesses;
        this.factor = factor;
        bestDeviation = Math.sqrt(bestVariance);
        score = nearestFalseOutcome(0).squared() / 2;
    }

    @Override
    public double score() {
        return score;
    }

    @Override
    public Slopes slopes(double bestShare, double ownShare) {
        double ratio = Math.max(1 / MOST_UNEVEN, Math.min(ownShare / bestShare, MOST_UNEVEN));
        LeastDistance nearest = nearestFalseOutcome(bestDeviation * Math.sqrt(ratio));
        if (Double.isInfinite(nearest.squared())) {
            return IndependentTerm.Linear.NONE.slopes(bestShare, ownShare);
        }
        double[] z = nearest.z();
        int last = z.length - 1;
        return new Slopes(ratio * z[last] * z[last] / 2, Vectors.dot(z, z, last) / 2);
    }

    // The best system's noise enters the first row, as one more independent normal.
    private LeastDistance nearestFalseOutcome(double bestNoise) {
        int rank = factor[0].length;
        double[][] rows = new double[excesses.length][];
        double[] offsets = new double[excesses.length];
        for (int j = 0; j < rows.length; j++) {
            double[] row = Arrays.copyOf(factor[j], rank + 1);
            row[rank] = j == 0 ? bestNoise : 0;
            double length = Math.sqrt(Vectors.dot(row, row));
            if (length > 0) {
                Arrays.setAll(row, i -> row[i] / length);
                offsets[j] = excesses[j] / length;
            } else {
                offsets[j] = excesses[j] > 0 ? 1 : -1;
            }
            rows[j] = row;
        }
        return LeastDistance.solve(rows, offsets);
    }

    /** Returns the diagonal of a matrix that must be square. */
    static double[] variances(CorrelatedSystem system) {
        double[][] matrix = system.covariance();
        if (Arrays.stream(matrix).anyMatch(row -> row.length != matrix.length)) {
            throw new InputException("system " + system.name() + ": the covariance matrix must be square");
        }
        return Vectors.of(matrix.length, j -> matrix[j][j]);
    }

    /** Returns L with L Lᵀ the covariance of the outputs times their signs. The variances have been checked. */
    static double[][] covarianceFactor(CorrelatedSystem system, IntToDoubleFunction sign) {
        double[][] covariance = system.covariance();
        int size = covariance.length;
        double[] scales = Vectors.of(size, j -> covariance[j][j] > 0 ? Math.sqrt(covariance[j][j]) : 1);
        double[][] correlation = new double[size][];
        Arrays.setAll(correlation, i -> Vectors.of(size, j -> covariance[i][j] / scales[i] / scales[j]));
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
