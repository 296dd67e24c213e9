package org.simtestbed.solvers.bayesopt;

import org.simtestbed.math.StandardNormal;
import org.simtestbed.random.PortableMath;

/**
 * A normal belief about an output's mean at one point. Its criteria are logarithms that hold far into the tail, since a
 * product over many constraints underflows.
 *
 * @param mean μ
 * @param deviation s, which is 0 if the mean is known
 */
record Prediction(double mean, double deviation) {
    private static final double LOG_ROOT_TWO_PI = PortableMath.log(2 * Math.PI) / 2;
    private static final double TAIL = 5;
    private static final int FRACTION_TERMS = 20;

    /** Returns ln Φ(−μ/s), for a constraint with s above 0. */
    double logChanceMet() {
        double z = -mean / deviation;
        return z > -TAIL
                ? PortableMath.log(StandardNormal.cdf(z))
                : logDensity(z) - PortableMath.log(-z + millsRemainder(-z));
    }

    /**
     * Returns the logarithm of Huang's augmented expected improvement.
     *
     * @param target T, the prediction at the effective best point
     * @param noise ν, the variance of the mean of one visit
     */
    double logAugmentedImprovement(double target, double noise) {
        double variance = deviation * deviation;
        if (variance == 0) {
            return noise == 0 && mean < target ? PortableMath.log(target - mean) : Double.NEGATIVE_INFINITY;
        }
        // This is 1 − √(ν/(s² + ν)), in a form that does not cancel when s is small.
        double discount = variance / (variance + noise) / (1 + Math.sqrt(noise / (variance + noise)));
        return PortableMath.log(deviation * discount) + logStandardImprovement((target - mean) / deviation);
    }

    /** Returns ln(zΦ(z) + φ(z)). */
    private static double logStandardImprovement(double z) {
        if (z > -TAIL) {
            return PortableMath.log(z * StandardNormal.cdf(z) + StandardNormal.density(z));
        }
        double remainder = millsRemainder(-z);
        return logDensity(z) + PortableMath.log(remainder / (remainder - z));
    }

    /** Returns the r for which Φ(−a) = φ(a)/(a + r), by Laplace's continued fraction. */
    private static double millsRemainder(double a) {
        double remainder = 0;
        for (int k = FRACTION_TERMS; k >= 1; k--) {
            remainder = k / (a + remainder);
        }
        return remainder;
    }

    private static double logDensity(double z) {
        return -z * z / 2 - LOG_ROOT_TWO_PI;
    }
}
