package org.simtestbed.solvers.dasso;

import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.simtestbed.solvers.internal.Halt;

/** Linear algebra for the posteriors. */
final class Matrices {
    private Matrices() {}

    /** Returns the inverse of a covariance or precision matrix, whatever its scale. */
    static RealMatrix inverse(RealMatrix matrix) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_VALUE).getSolver();
        if (!solver.isNonSingular()) {
            throw new Halt("rounding made its model singular; the objective may be badly scaled");
        }
        return solver.getInverse();
    }
}
