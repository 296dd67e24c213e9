package org.simtestbed.random;

import static org.simtestbed.random.PortableMath.exp;
import static org.simtestbed.random.PortableMath.log;
import static org.simtestbed.random.PortableMath.pow;

/** Gamma variates of scale 1. */
final class StandardGamma {
    private static final double LOG_4 = log(4);
    private static final double TANGENT = 1 + log(4.5);

    private StandardGamma() {}

    static double draw(double shape, RandomStream random) {
        if (!(shape > 0 && shape < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("a gamma variate needs a positive shape, not " + shape);
        }
        if (shape == 1) {
            return random.exponential(1);
        }
        return shape > 1 ? cheng(shape, random) : ahrensDieter(shape, random);
    }

    /** Says whether a uniform starts one of Cheng's trials. The others are passed over. */
    static boolean clearOfEnds(double u) {
        return u > 1e-7 && u < 0.9999999;
    }

    static boolean chengAccepts(double shape, GammaTrialBounds bounds, double u, double w) {
        return bounds.surelySucceeds(u, w) || (bounds.maySucceed(u, w) && passesChengTest(shape, u, w));
    }

    static boolean passesChengTest(double shape, double u, double w) {
        double q = spread(shape);
        double v = log(u / (1 - u)) / q;
        double z = u * u * w;
        double r = (shape - LOG_4) + (shape + q) * v - shape * exp(v);
        return r >= log(z) || r + TANGENT - 4.5 * z >= 0;
    }

    static double spread(double shape) {
        return Math.sqrt(2 * shape - 1);
    }

    // Algorithm GB of Cheng (1977).
    private static double cheng(double shape, RandomStream random) {
        GammaTrialBounds bounds = GammaTrialBounds.of(shape);
        double u;
        do {
            u = random.uniform();
        } while (!(clearOfEnds(u) && chengAccepts(shape, bounds, u, 1 - random.uniform())));
        return shape * exp(log(u / (1 - u)) / spread(shape));
    }

    // Algorithm GS of Ahrens and Dieter (1974).
    private static double ahrensDieter(double shape, RandomStream random) {
        GammaTrialBounds bounds = GammaTrialBounds.of(shape);
        double b = (Math.E + shape) / Math.E;
        while (true) {
            double u = random.uniform();
            double w = random.uniform();
            if (bounds.maySucceed(u, w)) {
                double p = b * u;
                double candidate = p <= 1 ? pow(p, 1 / shape) : -log((b - p) / shape);
                if (bounds.surelySucceeds(u, w) || w <= (p <= 1 ? exp(-candidate) : pow(candidate, shape - 1))) {
                    return candidate;
                }
            }
        }
    }
}
