package org.simtestbed.solvers.astrodf;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.simopt.SimOptMath;

/** A Hessian learnt from how the gradient changes along accepted steps, starting from the identity. */
final class Bfgs {
    private double[][] hessian;

    private record GradientModel(double[] gradient, double[][] hessian) implements Model {
        @Override
        public double curvatureAlongGradient() {
            return Vectors.dotInOrder(Vectors.times(hessian, gradient), gradient);
        }

        /** Returns the first row, which SimOpt takes for the diagonal. */
        @Override
        public double[] squares() {
            return hessian[0];
        }

        @Override
        public double predictedDecrease(double[] step) {
            return -Vectors.dotInOrder(step, gradient) - 0.5 * Vectors.dotInOrder(Vectors.times(hessian, step), step);
        }
    }

    Bfgs(int dimension) {
        hessian = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            hessian[i][i] = 1;
        }
    }

    Model model(double[] gradient) {
        return new GradientModel(gradient, hessian);
    }

    /** Learns from a step and the change of the gradient along it, unless that would divide by nearly zero. */
    void update(double[] step, double[] change) {
        double[] expected = Vectors.times(hessian, step);
        double seenCurvature = Vectors.dotInOrder(change, step);
        double expectedCurvature = Vectors.dotInOrder(step, expected);
        if (Math.abs(seenCurvature) <= SimOptMath.TINY || Math.abs(expectedCurvature) <= SimOptMath.TINY) {
            return;
        }
        double[][] updated = new double[step.length][];
        Arrays.setAll(
                updated,
                i -> Vectors.of(
                        step.length,
                        j -> hessian[i][j]
                                + (change[i] * change[j] * (1 / seenCurvature)
                                        - expected[i] * expected[j] / expectedCurvature)));
        if (Arrays.stream(updated).allMatch(Vectors::isFinite)) {
            hessian = updated;
        }
    }
}
