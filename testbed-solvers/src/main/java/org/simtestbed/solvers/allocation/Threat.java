package org.simtestbed.solvers.allocation;

/**
 * One way to select falsely: a system looks feasible and better than the best, or the best itself looks infeasible. Its
 * rate R(α₁, αᵢ) is concave and homogeneous in the shares of the best system and of the threat's own.
 */
interface Threat {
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
}
