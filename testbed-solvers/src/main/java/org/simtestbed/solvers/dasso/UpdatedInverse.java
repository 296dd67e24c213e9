package org.simtestbed.solvers.dasso;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.math.Vectors;

/**
 * The inverse of A + Σ wᵢ hᵢ hᵢᵀ, for a symmetric A and vectors hᵢ of zeros and ones. An iteration changes only a few
 * weights, and the formula of Sherman and Morrison follows each in quadratic time, where inverting takes cubic time.
 */
final class UpdatedInverse {
    /** Keeps rounding errors from adding up. */
    private static final int MOST_UPDATES = 1000;
    /** An update that changes the determinant by more than this factor loses digits. */
    private static final double MOST_FACTOR = 100;

    private final double[][] base;
    private double[] weights = {};
    private double[][] columns = {};
    private int updates;

    /** The matrix scale·vector·vectorᵀ. */
    record RankOne(double scale, double[] vector) {}

    /** Takes A. The inverse exists after the first {@link #reweigh}. */
    UpdatedInverse(double[][] base) {
        this.base = base;
    }

    /**
     * Sets the weights, and returns what that added to the inverse, or nothing if it was computed afresh.
     *
     * @param ones the positions of the ones in each hᵢ; those of the last call, and perhaps more
     */
    Optional<List<RankOne>> reweigh(int[][] ones, double[] wanted) {
        Optional<List<RankOne>> changes = columns.length == 0 ? Optional.empty() : update(ones, wanted);
        weights = wanted;
        if (changes.isEmpty()) {
            invert(ones);
        }
        return changes;
    }

    /** Has the next {@link #reweigh} compute the inverse afresh. */
    void forget() {
        columns = new double[0][];
    }

    /** Says whether the inverse bears the rounding of updates. */
    boolean isUpdated() {
        return updates > 0;
    }

    double[] times(double[] vector) {
        return Matrices.combination(vector, columns);
    }

    double entry(int row, int column) {
        return columns[column][row];
    }

    /** Returns a copy of a square on the diagonal. */
    double[][] block(int first, int size) {
        double[][] part = new double[size][];
        Arrays.setAll(part, j -> Arrays.copyOfRange(columns[first + j], first, first + size));
        return Matrices.transposed(part);
    }

    private Optional<List<RankOne>> update(int[][] ones, double[] wanted) {
        List<RankOne> changes = new ArrayList<>();
        for (int i = 0; i < wanted.length; i++) {
            double step = wanted[i] - (i < weights.length ? weights[i] : 0);
            if (step == 0) {
                continue;
            }
            double[] vector = new double[columns.length];
            for (int position : ones[i]) {
                Vectors.addMultiple(vector, 1, columns[position]);
            }
            double factor = 1;
            for (int position : ones[i]) {
                factor += step * vector[position];
            }
            if (++updates > MOST_UPDATES || !(factor > 1 / MOST_FACTOR && factor < MOST_FACTOR)) {
                return Optional.empty();
            }
            double scale = -step / factor;
            for (int j = 0; j < columns.length; j++) {
                Vectors.addMultiple(columns[j], scale * vector[j], vector);
            }
            changes.add(new RankOne(scale, vector));
        }
        return Optional.of(changes);
    }

    private void invert(int[][] ones) {
        double[][] matrix = new double[base.length][];
        Arrays.setAll(matrix, row -> base[row].clone());
        for (int i = 0; i < weights.length; i++) {
            for (int row : ones[i]) {
                for (int column : ones[i]) {
                    matrix[row][column] += weights[i];
                }
            }
        }
        columns = Matrices.transposed(Matrices.invert(matrix));
        updates = 0;
    }
}
