package org.simtestbed.random;

import static org.simtestbed.random.PortableMath.exp;
import static org.simtestbed.random.PortableMath.log;

/** Gamma variates of scale 1. */
final class StandardGamma {
    private static final double LOG_4 = log(4);
    private static final double SQUEEZE = 1 + log(4.5);
    // Below it no step overflows, so a sign bit says as much as a comparison.
    private static final double LARGEST_BLOCK_SHAPE = 1e100;
    private static final int LEAST_ROOM = 12;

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

    static void fill(double shape, RandomStream random, double[] into) {
        int filled = 0;
        if (shape > 1 && shape < LARGEST_BLOCK_SHAPE) {
            while (into.length - filled >= LEAST_ROOM) {
                filled = chengTrials(shape, random, into, filled);
            }
        }
        while (filled < into.length) {
            into[filled++] = draw(shape, random);
        }
    }

    // Algorithm GB of Cheng (1977).
    private static double cheng(double shape, RandomStream random) {
        double q = Math.sqrt(2 * shape - 1);
        while (true) {
            double u = clearOfEnds(random);
            double v = log(u / (1 - u)) / q;
            double candidate = shape * exp(v);
            double z = u * u * (1 - random.uniform());
            double r = (shape - LOG_4) + (shape + q) * v - candidate;
            if (r + SQUEEZE - 4.5 * z >= 0 || r >= log(z)) {
                return candidate;
            }
        }
    }

    /**
     * Makes as many of Cheng's trials as the free part of an array has room for, a step of all at a time and with no
     * branch on their fate, so that the processor overlaps them. Returns how far the array is then filled.
     */
    private static int chengTrials(double shape, RandomStream random, double[] into, int from) {
        double q = Math.sqrt(2 * shape - 1);
        int trials = (into.length - from) / 3;
        int zs = from + trials;
        int candidates = zs + trials;
        for (int i = 0; i < trials; i++) {
            double u = clearOfEnds(random);
            into[from + i] = u / (1 - u);
            into[zs + i] = u * u * (1 - random.uniform());
        }
        for (int i = 0; i < trials; i++) {
            into[from + i] = log(into[from + i]) / q;
        }
        for (int i = 0; i < trials; i++) {
            into[candidates + i] = shape * exp(into[from + i]);
        }
        int filled = from;
        for (int i = 0; i < trials; i++) {
            double z = into[zs + i];
            double r = (shape - LOG_4) + (shape + q) * into[from + i] - into[candidates + i];
            long rejected = Double.doubleToRawLongBits(r + SQUEEZE - 4.5 * z) & Double.doubleToRawLongBits(r - log(z));
            into[filled] = into[candidates + i];
            filled += (int) (~rejected >>> 63);
        }
        return filled;
    }

    private static double clearOfEnds(RandomStream random) {
        double u = random.uniform();
        while (!(u > 1e-7 && u < 0.9999999)) {
            u = random.uniform();
        }
        return u;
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
