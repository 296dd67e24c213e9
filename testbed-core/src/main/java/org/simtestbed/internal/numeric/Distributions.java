package org.simtestbed.internal.numeric;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.simtestbed.random.PortableMath;

/** The normal and Student's distribution. */
public final class Distributions {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    private static final double FARTHEST = 8.2;

    private record Solved(double p, double freedom, double quantile) {}

    // Solving for a quantile is slow, and an analysis asks for the same one at every solution.
    private static volatile Solved latest = new Solved(0.5, 1, 0);

    private Distributions() {}

    /** Returns Φ(x) to 10⁻¹⁴, by Hart's (1968) rational function. Commons Math's takes twenty times as long. */
    public static double normalCdf(double x) {
        double a = Math.abs(x);
        double tail;
        if (a < 7.07) {
            double above =
                    (((0.0352624965998911 * a + 0.700383064443688) * a + 6.37396220353165) * a + 33.912866078383) * a;
            above = ((above + 112.079291497871) * a + 221.213596169931) * a + 220.206867912376;
            double below =
                    (((0.0883883476483184 * a + 1.75566716318264) * a + 16.064177579207) * a + 86.7807322029461) * a;
            below = (((below + 296.564248779674) * a + 637.333633378831) * a + 793.826512519948) * a + 440.413735824752;
            tail = PortableMath.exp(-a * a / 2) * above / below;
        } else {
            tail = normalDensity(a) / (a + 1 / (a + 2 / (a + 3 / (a + 4 / (a + 0.65)))));
        }
        return x > 0 ? 1 - tail : tail;
    }

    public static double normalDensity(double x) {
        return PortableMath.exp(-x * x / 2) / ROOT_TWO_PI;
    }

    /** Returns Φ⁻¹(p), kept finite where p cannot be told from 0 or 1. */
    public static double normalQuantile(double p) {
        return Math.max(-FARTHEST, Math.min(FARTHEST, ROOT_TWO * Erf.erfInv(Math.max(-1, Math.min(1, 2 * p - 1)))));
    }

    /** Returns Student's distribution function; the normal one for infinitely many degrees of freedom. */
    public static double studentCdf(double x, double freedom) {
        if (Double.isInfinite(freedom) || Double.isInfinite(x)) {
            return normalCdf(x);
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
                chance += step
                        * count
                        * normalDensity(least)
                        * StrictMath.pow(normalCdf(least + range) - normalCdf(least), count - 1);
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
