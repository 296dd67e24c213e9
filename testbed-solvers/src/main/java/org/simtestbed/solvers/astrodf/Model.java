package org.simtestbed.solvers.astrodf;

import org.simtestbed.math.Vectors;
import org.simtestbed.solver.simopt.SimOptMath;

/** A quadratic model of the objective around the centre. */
interface Model {
    double[] gradient();

    /** Returns what the Cauchy step takes for gᵀHg. */
    double curvatureAlongGradient();

    /** Returns what the full sub-problem takes for the coefficients of the squares. */
    double[] squares();

    double predictedDecrease(double[] step);

    default double[] cauchyPoint(double[] centre, double radius) {
        double slope = Vectors.norm(gradient());
        return slope == 0
                ? centre
                : SimOptMath.cauchyPoint(centre, gradient(), slope, curvatureAlongGradient(), radius);
    }

    default double[] lowestPoint(double[] centre, double radius) {
        return Vectors.along(centre, 1, new Subproblem(gradient(), squares(), radius).solve());
    }
}
