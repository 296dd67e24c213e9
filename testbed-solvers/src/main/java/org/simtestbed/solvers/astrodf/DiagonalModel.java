package org.simtestbed.solvers.astrodf;

import java.util.Arrays;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.simtestbed.math.Vectors;

/** The model level + Σ gradient·z + Σ squares·z². */
record DiagonalModel(double level, double[] gradient, double[] squares) implements Model {
    /** Returns the model that takes the given values at 2d + 1 offsets, or comes nearest to it. */
    static DiagonalModel through(double[][] offsets, double[] values) {
        int dimension = offsets[0].length;
        RealMatrix basis = MatrixUtils.createRealMatrix(
                Arrays.stream(offsets).map(DiagonalModel::terms).toArray(double[][]::new));
        // The default threshold would call every small design singular.
        DecompositionSolver solver = new LUDecomposition(basis, Double.MIN_VALUE).getSolver();
        if (!solver.isNonSingular()) {
            solver = new SingularValueDecomposition(basis).getSolver();
        }
        double[] coefficients =
                Vectors.finitePart(Vectors.times(solver.getInverse().getData(), values));
        double[] gradient = Arrays.copyOfRange(coefficients, 1, 1 + dimension);
        double[] squares = Arrays.copyOfRange(coefficients, 1 + dimension, coefficients.length);
        return new DiagonalModel(coefficients[0], gradient, squares);
    }

    /** Returns half of the true curvature, as SimOpt does. */
    @Override
    public double curvatureAlongGradient() {
        return Vectors.dotInOrder(Vectors.of(gradient.length, j -> gradient[j] * squares[j]), gradient);
    }

    @Override
    public double predictedDecrease(double[] step) {
        // The level does not cancel exactly, and the sign of what is left accepts or rejects many steps.
        double[] coefficients = Stream.of(new double[] {level}, gradient, squares)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return level - Vectors.dotInOrder(terms(step), coefficients);
    }

    private static double[] terms(double[] offset) {
        double[] terms = new double[1 + 2 * offset.length];
        terms[0] = 1;
        for (int j = 0; j < offset.length; j++) {
            terms[1 + j] = offset[j];
            terms[1 + offset.length + j] = offset[j] * offset[j];
        }
        return terms;
    }
}
