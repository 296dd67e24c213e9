package org.simtestbed.solvers.dasso;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.simtestbed.solvers.internal.Halt;

/** Linear algebra for the posteriors. */
final class Matrices {
    private Matrices() {}

    /** Returns outer·inner·outer. Typed as plain arrays, they are not read through a check of every index. */
    static RealMatrix sandwich(RealMatrix outer, RealMatrix inner) {
        Array2DRowRealMatrix side = new Array2DRowRealMatrix(outer.getData(), false);
        return side.multiply(new Array2DRowRealMatrix(inner.getData(), false)).multiply(side);
    }

    /** Returns the inverse of a covariance or precision matrix, whatever its scale. */
    static RealMatrix inverse(RealMatrix matrix) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_VALUE).getSolver();
        if (!solver.isNonSingular()) {
            throw new Halt("rounding made its model singular; the objective may be badly scaled");
        }
        return solver.getInverse();
    }
}
