package org.simtestbed.math;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.simtestbed.internal.Lists;

/** Minimizes ‖A u − b‖ over u ≥ 0, by the active-set method of Lawson and Hanson (1974). Columns have length near 1. */
final class NonNegativeLeastSquares {
    private static final double NEGLIGIBLE = 1e-14;

    private final double[][] columns;
    private final double[] target;
    final double[] solution;
    // The columns in use, as Q R: an orthonormal basis, and each column's coordinates in it.
    private final List<Integer> used = new ArrayList<>();
    private final List<double[]> basis = new ArrayList<>();
    private final List<double[]> coordinates = new ArrayList<>();

    NonNegativeLeastSquares(double[][] columns, double[] target) {
        this.columns = columns;
        this.target = target;
        this.solution = new double[columns.length];
        BitSet barred = new BitSet();
        for (int round = 0; round < 30 * (columns.length + 1); round++) {
            int entering = steepest(barred);
            if (entering < 0) {
                break;
            }
            // Rounding can offer a column that does not help; it is passed over until another has.
            if (use(entering) && descend(entering)) {
                barred.clear();
            } else {
                barred.set(entering);
            }
        }
    }

    /** Returns b − A u. */
    double[] residual() {
        double[] residual = target.clone();
        project(residual);
        return residual;
    }

    private int steepest(BitSet barred) {
        double[] residual = residual();
        double length = Math.sqrt(Vectors.dot(residual, residual));
        double steepest = NEGLIGIBLE * length;
        int best = -1;
        for (int j = 0; j < columns.length && length > NEGLIGIBLE; j++) {
            double slope = solution[j] > 0 || barred.get(j) ? 0 : Vectors.dot(columns[j], residual);
            if (slope > steepest) {
                steepest = slope;
                best = j;
            }
        }
        return best;
    }

    /** Moves towards the least squares of the columns in use, dropping those that reach 0 on the way. */
    private boolean descend(int entering) {
        while (true) {
            double[] free = unconstrained();
            double step = 1;
            int blocking = -1;
            for (int k = 0; k < free.length; k++) {
                double now = solution[used.get(k)];
                double reach = now == 0 ? 0 : now / (now - free[k]);
                if (free[k] <= 0 && reach <= step) {
                    step = reach;
                    blocking = k;
                }
            }
            for (int k = 0; k < free.length; k++) {
                int j = used.get(k);
                solution[j] = k == blocking ? 0 : Math.max(0, solution[j] + step * (free[k] - solution[j]));
            }
            if (blocking < 0) {
                return solution[entering] > 0;
            }
            List<Integer> staying = Lists.filter(used, j -> solution[j] > 0);
            used.clear();
            basis.clear();
            coordinates.clear();
            staying.forEach(this::use);
        }
    }

    private double[] unconstrained() {
        double[] free = project(target.clone());
        for (int k = used.size() - 1; k >= 0; k--) {
            double[] column = coordinates.get(k);
            free[k] /= column[k];
            for (int i = 0; i < k; i++) {
                free[i] -= column[i] * free[k];
            }
        }
        return free;
    }

    private boolean use(int column) {
        double[] rest = columns[column].clone();
        double[] parts = Arrays.copyOf(project(rest), basis.size() + 1);
        double length = Math.sqrt(Vectors.dot(rest, rest));
        if (length < 100 * NEGLIGIBLE) {
            solution[column] = 0;
            return false;
        }
        parts[basis.size()] = length;
        Arrays.setAll(rest, i -> rest[i] / length);
        used.add(column);
        basis.add(rest);
        coordinates.add(parts);
        return true;
    }

    /** Takes the basis out of a vector and returns the amounts. A second pass removes what rounding left. */
    private double[] project(double[] vector) {
        double[] amounts = new double[basis.size()];
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < amounts.length; k++) {
                double amount = Vectors.dot(basis.get(k), vector);
                Vectors.addMultiple(vector, -amount, basis.get(k));
                amounts[k] += amount;
            }
        }
        return amounts;
    }
}
