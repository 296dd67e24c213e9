package org.simtestbed.internal.numeric;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.simtestbed.math.StandardNormal;

/** Student's distribution, and quantiles of the normal one and of its range. */
public final class Distributions {
    private static final double ROOT_TWO = Math.sqrt(2);

    private static final double FARTHEST = 8.2;

    private record Solved(double p, double freedom, double quantile) {}

    // Solving for a quantile is slow, and an analysis asks for the same one at every solution.
    private static volatile Solved latest = new Solved(0.5, 1, 0);

    private Distributions() {}

    /** Returns Φ⁻¹(p), kept finite where p cannot be told from 0 or 1. */
    public static double normalQuantile(double p) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, ROOT_TWO * Erf.erfInv(Math.max(-1, Math.min(1, 2 * p - 1)))));
    }

    /** Returns Student's distribution function; the normal one for infinitely many degrees of freedom. */
    public static double studentCdf(double x, double freedom) {
        if (Double.isInfinite(freedom) || Double.isInfinite(x)) {
            return StandardNormal.cdf(x);
        }
        return new TDistribution(null, freedom).cumulativeProbability(x);
    }

    /** Returns a quantile of the range of so many standard normals, by the trapezoid rule and bisection. */
    public static double normalRangeQuantile(double p, int count) {
        double step = 0.05;
        double low = 0;
        double high = 2 * FARTHEST;
        while (high - low > 1e-9) {
            double range = (low + high) / 2;
            double chance = 0;
            for (int i = -170; i <= 170; i++) {
                double least = i * step;
                double within = StandardNormal.cdf(least + range) - StandardNormal.cdf(least);
                chance += step * count * StandardNormal.density(least) * StrictMath.pow(within, count - 1);
            }
            low = chance < p ? range : low;
            high = chance < p ? high : range;
        }
        return low;
    }

    public static double studentQuantile(double p, double freedom) {
        Solved solved = latest;
        if (solved.p() != p || solved.freedom() != freedom) {
            solved = new Solved(p, freedom, new TDistribution(null, freedom, 1e-12).inverseCumulativeProbability(p));
            latest = solved;
        }
        return solved.quantile();
    }
}
