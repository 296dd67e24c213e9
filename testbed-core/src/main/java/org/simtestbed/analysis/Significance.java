package org.simtestbed.analysis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.simtestbed.numeric.Distributions;
import org.simtestbed.numeric.Moments;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;

/** Tests of paired differences. */
final class Significance {
    private static final int MOST_ENUMERATED = 14;
    private static final int ENOUGH_HITS = 200;
    private static final int SIGNS_PER_UNIFORM = 24;
    private static final double POWER = 0.8;

    private Significance() {}

    /**
     * Returns the two-sided p-value of the sum under random signs: exactly for few differences, and otherwise from up
     * to so many draws, stopping once it is clearly large (Besag and Clifford, 1991).
     */
    static double signFlip(double[] differences, int draws, RandomStream random) {
        double[] nonzero =
                Arrays.stream(differences).filter(difference -> difference != 0).toArray();
        double size = Arrays.stream(nonzero).map(Math::abs).reduce(0, Double::sum);
        double observed = Math.abs(Arrays.stream(nonzero).reduce(0, Double::sum)) - 1e-12 * size;
        boolean exact = nonzero.length <= MOST_ENUMERATED;
        int total = exact ? 1 << nonzero.length : draws;
        int hits = 0;
        for (int draw = 0; draw < total; draw++) {
            double sum = 0;
            int signs = draw;
            for (int i = 0; i < nonzero.length; i++) {
                if (!exact && i % SIGNS_PER_UNIFORM == 0) {
                    signs = random.choice(1 << SIGNS_PER_UNIFORM);
                }
                sum += (1 - 2 * (signs & 1)) * nonzero[i];
                signs >>= 1;
            }
            hits += Math.abs(sum) >= observed ? 1 : 0;
            if (!exact && hits == ENOUGH_HITS) {
                return hits / (draw + 1.0);
            }
        }
        return exact ? (double) hits / total : (hits + 1.0) / (total + 1);
    }

    /** Returns Holm's adjusted p-values, in a family of so many tests. Those that are not given count as 1. */
    static double[] holm(double[] pValues, double family) {
        double[] adjusted = new double[pValues.length];
        double highest = 0;
        double left = family;
        for (int i : IntStream.range(0, pValues.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> pValues[k]))
                .toList()) {
            highest = Math.max(highest, Math.min(1, left-- * pValues[i]));
            adjusted[i] = highest;
        }
        return adjusted;
    }

    /** Returns how many differences like these a two-sided test at a level needs, which is more than there are. */
    static OptionalLong runsNeeded(double[] differences, double level) {
        Moments moments = Moments.of(differences);
        if (moments.mean() == 0 || moments.count() < 2) {
            return OptionalLong.empty();
        }
        double z = Distributions.normalQuantile(1 - level / 2);
        double ratio = (z + Distributions.normalQuantile(POWER)) * moments.deviation() / moments.mean();
        // However clear they are, n differences that are not ties give a p-value of 2^(1 - n) at best.
        double untied = (double) Arrays.stream(differences)
                        .filter(difference -> difference != 0)
                        .count()
                / differences.length;
        double least = (1 - PortableMath.log(level) / PortableMath.log(2)) / untied;
        double needed = Math.ceil(Math.max(ratio * ratio + z * z / 2, Math.max(least, differences.length + 1)));
        return OptionalLong.of(new BigDecimal(Math.min(needed, 1e15))
                .round(new MathContext(2, RoundingMode.UP))
                .longValue());
    }
}
