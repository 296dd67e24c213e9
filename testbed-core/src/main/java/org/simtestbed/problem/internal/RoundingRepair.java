package org.simtestbed.problem.internal;

import java.util.Optional;
import org.simtestbed.problem.LinearConstraint;

/** Changes the last bits of a point, one variable at a time, until it meets the rows that rounding made it miss. */
final class RoundingRepair {
    private static final int MOST_SWEEPS = 30;
    private static final double LARGEST_RELATIVE_MOVE = 1e-12;

    private final Polyhedron polyhedron;
    private final double[] x;
    private final int[] moves;
    private final double largestMove;

    private RoundingRepair(Polyhedron polyhedron, double[] near) {
        this.polyhedron = polyhedron;
        this.x = near.clone();
        this.moves = new int[near.length];
        this.largestMove = LARGEST_RELATIVE_MOVE * Polyhedron.largestMagnitude(near);
    }

    static Optional<double[]> of(Polyhedron polyhedron, double[] near) {
        RoundingRepair repair = new RoundingRepair(polyhedron, near);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (polyhedron.brokenRows(repair.x) == 0) {
                return Optional.of(repair.x);
            }
            for (int j = 0; j < polyhedron.rows().size(); j++) {
                if (!polyhedron.rows().get(j).holds(repair.x)) {
                    repair.mend(j);
                }
            }
        }
        return Optional.empty();
    }

    // Earlier moves count against a variable, so that two rows do not push it back and forth, and so does leaving a
    // bound.
    private void mend(int row) {
        int best = -1;
        double bestValue = 0;
        int lowestScore = Integer.MAX_VALUE;
        for (int i = 0; i < x.length && lowestScore > 0; i++) {
            double old = x[i];
            if (polyhedron.coefficients()[row][i] != 0 && moveToMeet(row, i)) {
                boolean wasOnBound =
                        old == polyhedron.lower()[i] || old == polyhedron.upper()[i];
                int score = polyhedron.brokenRows(x) + moves[i] + (wasOnBound ? 1 : 0);
                if (score < lowestScore) {
                    best = i;
                    bestValue = x[i];
                    lowestScore = score;
                }
            }
            x[i] = old;
        }
        if (best >= 0) {
            x[best] = bestValue;
            moves[best]++;
        }
    }

    /** Moves a variable until the row holds or is overshot, and says whether a small move within the bounds did that. */
    private boolean moveToMeet(int row, int variable) {
        LinearConstraint constraint = polyhedron.rows().get(row);
        double old = x[variable];
        double residual = constraint.residual(x);
        double exact = -residual / polyhedron.coefficients()[row][variable];
        double step = Math.copySign(Math.max(Math.abs(exact), Math.ulp(old)), exact);
        for (; Math.abs(step) <= largestMove; step *= 2) {
            x[variable] = polyhedron.clip(variable, old + step);
            if (constraint.holds(x) || constraint.residual(x) > 0 != residual > 0) {
                return true;
            }
            if (x[variable] != old + step) {
                return x[variable] != old;
            }
        }
        return false;
    }
}
