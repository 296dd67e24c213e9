package org.simtestbed.random;

import static org.simtestbed.random.PortableMath.exp;
import static org.simtestbed.random.PortableMath.log;

/** Gamma variates of scale 1. */
final class StandardGamma {
    private static final double LOG_4 = log(4);
    private static final double SQUEEZE = 1 + log(4.5);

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

    // Algorithm GB of Cheng (1977).
    private static double cheng(double shape, RandomStream random) {
        double q = Math.sqrt(2 * shape - 1);
        while (true) {
            double u = random.uniform();
            if (u > 1e-7 && u < 0.9999999) {
                double v = log(u / (1 - u)) / q;
                double candidate = shape * exp(v);
                double z = u * u * (1 - random.uniform());
                double r = (shape - LOG_4) + (shape + q) * v - candidate;
                if (r + SQUEEZE - 4.5 * z >= 0 || r >= log(z)) {
                    return candidate;
                }
            }
        }
    }

    // Algorithm GS of Ahrens and Dieter (1974).
    private static double ahrensDieter(double shape, RandomStream random) {
        double b = (Math.E + shape) / Math.E;
        while (true) {
            double p = b * random.uniform();
            double candidate = p <= 1 ? PortableMath.pow(p, 1 / shape) : -log((b - p) / shape);
            double acceptance = p <= 1 ? exp(-candidate) : PortableMath.pow(candidate, shape - 1);
            if (random.uniform() <= acceptance) {
                return candidate;
            }
        }
    }
}
