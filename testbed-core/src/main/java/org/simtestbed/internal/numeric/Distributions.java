package org.simtestbed.internal.numeric;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.simtestbed.math.StandardNormal;

/** Student's distribution, and quantiles of the normal and the beta distribution. */
public final class Distributions {
    private static final double ROOT_TWO = Math.sqrt(2);

    private static final double FARTHEST = 8.2;

    private static final int REMEMBERED = 251;
    private static final int MOST_NEWTON_STEPS = 200;

    private record Solved(double p, double freedom, double quantile) {}

    // Solving for a quantile is slow, and an analysis asks for the same few at every solution.
    private static final AtomicReferenceArray<@Nullable Solved> SOLVED = new AtomicReferenceArray<>(REMEMBERED);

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

    public static double studentQuantile(double p, double freedom) {
        int slot = Math.floorMod(31 * Double.hashCode(p) + Double.hashCode(freedom), REMEMBERED);
        Solved solved = SOLVED.get(slot);
        if (solved == null || solved.p() != p || solved.freedom() != freedom) {
            solved = new Solved(p, freedom, new TDistribution(null, freedom, 1e-12).inverseCumulativeProbability(p));
            SOLVED.set(slot, solved);
        }
        return solved.quantile();
    }

    /**
     * Returns the point beyond which a beta distribution has so much mass. Newton's method, kept inside a bracket, needs
     * a tenth of the steps of Commons Math's solver.
     */
    public static double betaTailQuantile(double tail, double a, double b) {
        double logBeta = Beta.logBeta(a, b);
        double mean = a / (a + b);
        double guess = mean - normalQuantile(tail) * Math.sqrt(mean * (1 - mean) / (a + b + 1));
        double x = guess > 0 && guess < 1 ? guess : mean;
        double low = 0;
        double high = 1;
        for (int step = 0; step < MOST_NEWTON_STEPS && high - low > 1e-15; step++) {
            double beyond = Beta.regularizedBeta(1 - x, b, a);
            low = beyond > tail ? x : low;
            high = beyond > tail ? high : x;
            double density = StrictMath.exp((a - 1) * StrictMath.log(x) + (b - 1) * StrictMath.log1p(-x) - logBeta);
            // The logarithm of a tail is nearly straight.
            double next = x + StrictMath.log(beyond / tail) * beyond / density;
            if (Math.abs(next - x) <= 1e-7 * Math.min(x, 1 - x)) {
                return next;
            }
            x = next > low && next < high ? next : (low + high) / 2;
        }
        return x;
    }
}
