package org.simtestbed.solvers.internal;

import org.simtestbed.random.PortableMath;

/** The step down the gradient of a quadratic model, to its lowest point or the edge of a ball. */
public final class CauchyStep {
    private CauchyStep() {}

    /**
     * Returns where the step from x ends.
     *
     * @param slope the gradient's length, which is not zero
     * @param curvature gᵀHg
     */
    public static double[] from(double[] x, double[] gradient, double slope, double curvature, double radius) {
        double share = PortableMath.pow(slope, 3) / (radius * curvature);
        double length = curvature > 0 && share < 1 ? share * radius : radius;
        return Vectors.of(x.length, i -> x[i] - length * gradient[i] / slope);
    }
}
