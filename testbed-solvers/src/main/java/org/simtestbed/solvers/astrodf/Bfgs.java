package org.simtestbed.solvers.astrodf;

import java.util.Arrays;
import org.simtestbed.math.Vectors;
import org.simtestbed.solver.simopt.SimOptMath;

/** The model of a gradient and a Hessian, which is learnt from how the gradient changes along accepted steps. */
record Bfgs(double[] gradient, double[][] hessian) implements Model {
    /** Returns the first Hessian. */
    static double[][] identity(int dimension) {
        double[][] identity = new double[dimension][];
        Arrays.setAll(identity, i -> Vectors.shifted(new double[dimension], i, 1));
        return identity;
    }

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

    /** Learns from a step and the gradient at its end, unless that would divide by nearly zero. */
    double[][] updatedHessian(double[] step, double[] nextGradient) {
        double[] change = Vectors.minus(nextGradient, gradient);
        double[] expected = Vectors.times(hessian, step);
        double seenCurvature = Vectors.dotInOrder(change, step);
        double expectedCurvature = Vectors.dotInOrder(step, expected);
        if (Math.abs(seenCurvature) <= SimOptMath.TINY || Math.abs(expectedCurvature) <= SimOptMath.TINY) {
            return hessian;
        }
        double[][] updated = new double[step.length][step.length];
        for (int i = 0; i < step.length; i++) {
            for (int j = 0; j < step.length; j++) {
                double seen = change[i] * change[j] * (1 / seenCurvature);
                updated[i][j] = hessian[i][j] + (seen - expected[i] * expected[j] / expectedCurvature);
            }
        }
        return Arrays.stream(updated).allMatch(Vectors::isFinite) ? updated : hessian;
    }
}
