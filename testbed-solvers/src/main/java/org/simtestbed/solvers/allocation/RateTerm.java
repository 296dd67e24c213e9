package org.simtestbed.solvers.allocation;

import org.simtestbed.random.PortableMath;

/**
 * One term of the minimum that gives the rate z. It belongs to one way of selecting falsely: a system looks feasible and
 * better than the best, or the best itself looks infeasible. Its rate R(α₁, αᵢ) is concave and homogeneous in the shares
 * of the best system and of the term's own.
 */
interface RateTerm {
    /** The derivatives of the rate in α₁ and αᵢ. They are also what each system pays for the likeliest false outcome. */
    record Slopes(double best, double own) {}

    /** Returns the limit of R / αᵢ as the best system's mean becomes known. */
    double score();

    /** Returns the slopes at shares that are not both 0. */
    Slopes slopes(double bestShare, double ownShare);

    /** Returns R. What cannot happen has an infinite rate even at a share of 0, since one replication settles it. */
    default double rate(double bestShare, double ownShare) {
        boolean unsampled = bestShare == 0 && ownShare == 0;
        Slopes slopes = unsampled ? slopes(1, 1) : slopes(bestShare, ownShare);
        return slopes.own() == Double.POSITIVE_INFINITY
                ? Double.POSITIVE_INFINITY
                : bestShare * slopes.best() + ownShare * slopes.own();
    }

    /** Returns Cramér's rate function for a normal mean: how fast, for each replication, the chance falls that it strays by a distance. Without noise it is infinite, even at 0. */
    static double normalRate(double distance, double variance) {
        return variance == 0 ? Double.POSITIVE_INFINITY : distance / variance * distance / 2;
    }

    /** Returns the Kullback-Leibler divergence KL(x, mean). Like the normal rate, it is infinite without noise. */
    static double bernoulliRate(double x, double mean) {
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
