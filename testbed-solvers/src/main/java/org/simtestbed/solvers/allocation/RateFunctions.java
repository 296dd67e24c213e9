package org.simtestbed.solvers.allocation;

import org.simtestbed.random.PortableMath;

/** Cramér's rate functions: how fast, for each replication, the chance falls that a sample mean strays to x. */
final class RateFunctions {
    private RateFunctions() {}

    /** Returns the rate for a normal mean that strays by a distance. Without noise it is infinite, even at 0. */
    static double normal(double distance, double variance) {
        return variance == 0 ? Double.POSITIVE_INFINITY : distance / variance * distance / 2;
    }

    /** Returns the Kullback-Leibler divergence KL(x, mean). Like the normal rate, it is infinite without noise. */
    static double bernoulli(double x, double mean) {
        if (mean == 0 || mean == 1) {
            return Double.POSITIVE_INFINITY;
        }
        return Math.max(0, entropyTerm(x, mean, x - mean) + entropyTerm(1 - x, 1 - mean, mean - x));
    }

    // a ln(a / b). The last factor undoes the rounding of a ratio near 1, where the two terms nearly cancel.
    private static double entropyTerm(double a, double b, double difference) {
        if (a == 0) {
            return 0;
        }
        double ratio = a / b;
        return ratio == 1 ? difference : a * PortableMath.log(ratio) * (difference / b / (ratio - 1));
    }
}
