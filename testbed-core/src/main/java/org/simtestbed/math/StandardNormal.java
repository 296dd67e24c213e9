package org.simtestbed.math;

import org.simtestbed.random.PortableMath;

/** The normal distribution with mean 0 and variance 1. */
public final class StandardNormal {
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private StandardNormal() {}

    /** Returns Φ(x) to 10⁻¹⁴, by Hart's (1968) rational function. Commons Math's takes twenty times as long. */
    public static double cdf(double x) {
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
            tail = density(a) / (a + 1 / (a + 2 / (a + 3 / (a + 4 / (a + 0.65)))));
        }
        return x > 0 ? 1 - tail : tail;
    }

    /** Returns the density φ(x). */
    public static double density(double x) {
        return PortableMath.exp(-x * x / 2) / ROOT_TWO_PI;
    }
}
