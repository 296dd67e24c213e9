package org.simtestbed.problems.internal;

import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;

/** Draws as {@link RandomStream#lognormalWithQuantiles} does, from logarithms that are taken once. */
public record Lognormal(double meanOfLog, double deviationOfLog) {
    /** Returns the law with the given 2.5% and 97.5% quantiles. */
    public static Lognormal withQuantiles(double low, double high) {
        double mean = (PortableMath.log(low) + PortableMath.log(high)) / 2;
        return new Lognormal(mean, (PortableMath.log(high) - mean) / 1.96);
    }

    /** Returns so many variates. */
    public double[] draw(int count, RandomStream random) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = PortableMath.exp(random.normal(meanOfLog, deviationOfLog));
        }
        return values;
    }
}
