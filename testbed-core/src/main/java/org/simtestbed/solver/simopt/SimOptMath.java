package org.simtestbed.solver.simopt;

import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.PortableMath;

/** Formulas for steps that round as SimOpt's do. Their last bits steer its solvers. */
public final class SimOptMath {
    /** The least magnitude that SimOpt divides by. */
    public static final double TINY = 1e-15;

    private SimOptMath() {}

    /** Returns the value, or {@link #TINY} with its sign if it is nearer to zero than that. */
    public static double nonZero(double value) {
        return Math.abs(value) <= TINY ? Math.copySign(TINY, value) : value;
    }

    /** Returns the share, at most 1, of the way from an anchor to a target at which a bound is met. */
    public static double reach(Domain bounds, double[] anchor, double[] target) {
        double upwards = 1;
        double downwards = 1;
        for (int i = 0; i < anchor.length; i++) {
            double step = target[i] - anchor[i];
            if (step > 0) {
                upwards = Math.min(upwards, (bounds.upper(i) - anchor[i]) / step);
            } else if (step < 0) {
                downwards = Math.min(downwards, (bounds.lower(i) - anchor[i]) / step);
            }
        }
        // Not Math.min: of +0 and -0, SimOpt keeps the first, and SPSA reads the sign.
        return downwards < upwards ? downwards : upwards;
    }

    /** Returns the target moved towards the anchor until it is within the bounds, give or take rounding. */
    public static double[] pullBack(Domain bounds, double[] anchor, double[] target) {
        return Vectors.along(anchor, reach(bounds, anchor, target), Vectors.minus(target, anchor));
    }

    /**
     * Returns the lowest point of a quadratic model on the way from x down its gradient, within a radius.
     *
     * @param slope the gradient's length, which is not zero
     * @param curvature gᵀHg
     */
    public static double[] cauchyPoint(double[] x, double[] gradient, double slope, double curvature, double radius) {
        double share = PortableMath.pow(slope, 3) / (radius * curvature);
        double length = curvature > 0 && share < 1 ? share * radius : radius;
        return Vectors.of(x.length, i -> x[i] - length * gradient[i] / slope);
    }
}
