package org.simtestbed.solvers.dasso;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.simopt.EarlyStop;

/** Linear algebra for the posteriors. */
final class Matrices {
    private Matrices() {}

    /** Returns outer·inner·outer. */
    static RealMatrix sandwich(RealMatrix outer, RealMatrix inner) {
        double[][] side = outer.getData();
        return new Array2DRowRealMatrix(product(product(side, inner.getData()), side), false);
    }

    /** Returns the sum of rows with weights. Adding whole rows, unlike inner products, can use vector instructions. */
    static double[] combination(double[] weights, double[][] rows) {
        double[] sums = new double[rows[0].length];
        for (int j = 0; j < rows.length; j++) {
            Vectors.addMultiple(sums, weights[j], rows[j]);
        }
        return sums;
    }

    private static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][];
        Arrays.setAll(product, i -> combination(left[i], right));
        return product;
    }

    /** Returns the inverse of a covariance or precision matrix, whatever its scale. */
    static RealMatrix inverse(RealMatrix matrix) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_VALUE).getSolver();
        if (!solver.isNonSingular()) {
            throw new EarlyStop("rounding made its model singular; the objective may be badly scaled");
        }
        return solver.getInverse();
    }
}
