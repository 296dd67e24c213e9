package org.simtestbed.solvers.cmaes;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.simtestbed.math.StandardNormal;

/** Keeps a chance of drawing another value of an integer variable, so that the search does not freeze on a plateau. */
record Margin(double chance) {
    private static final double LEAST_TAIL = 1e-10;
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    /** The normal law of one variable, before it is rounded. */
    record Law(double mean, double deviation) {}

    Law apply(Law law, double lower, double upper) {
        double value = Math.max(lower, Math.min(Math.floor(law.mean() + 0.5), upper));
        if (value == lower || value == upper) {
            return atBound(law, value == lower ? lower + 0.5 : upper - 0.5);
        }
        return between(law, value);
    }

    /** Moves the mean toward the only threshold, until the chance of crossing it is large enough. */
    private Law atBound(Law law, double threshold) {
        double farthest = law.deviation() * NORMAL.inverseCumulativeProbability(1 - chance);
        return new Law(Math.max(threshold - farthest, Math.min(law.mean(), threshold + farthest)), law.deviation());
    }

    /** Gives each neighbour at least half the chance, and takes that from the others in proportion to their excess. */
    private Law between(Law law, double value) {
        double below = StandardNormal.cdf((value - 0.5 - law.mean()) / law.deviation());
        double above = StandardNormal.cdf((law.mean() - value - 0.5) / law.deviation());
        double least = chance / 2;
        // The formulas would give the same law back, but not for a wide one, whose tails round to a half.
        if (below >= least && above >= least) {
            return law;
        }
        double middle = 1 - below - above;
        below = Math.max(below, least);
        above = Math.max(above, least);
        double q = (1 - below - above - middle) / (below + above + middle - 3 * least);
        double toBelow = distance(below + q * (below - least));
        double toAbove = distance(above + q * (above - least));
        return new Law(value - 0.5 + toBelow / (toBelow + toAbove), 1 / (toBelow + toAbove));
    }

    /** Returns how many deviations away a tail with some chance begins. */
    private static double distance(double tail) {
        return NORMAL.inverseCumulativeProbability(1 - Math.max(LEAST_TAIL, Math.min(tail, 0.5 - LEAST_TAIL)));
    }
}
