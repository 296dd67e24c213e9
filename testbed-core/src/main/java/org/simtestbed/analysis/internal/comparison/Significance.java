package org.simtestbed.analysis.internal.comparison;

import java.util.Arrays;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.random.RandomStream;

/**
 * Tests of paired differences. Of more than 1,000 that are not 0, only the 240 largest get random signs, and the sum of
 * the rest is taken as normal.
 */
public final class Significance {
    private static final int MOST_ENUMERATED = 14;
    private static final int ENOUGH_HITS = 200;
    private static final int SIGNS_PER_UNIFORM = 24;
    private static final int SIGNS_PER_TABLE = 8;
    private static final int FLIPPED_OF_MANY = 240;
    private static final double NEGLIGIBLE = 1e-9;

    /** Of more runs, the signs say enough, and the rank-sum test's counts would overflow. */
    static final int MOST_FOR_RANK_SUM = 30;

    private Significance() {}

    /**
     * Returns the two-sided p-value of the sum under random signs: exactly for few differences, and otherwise from up
     * to so many draws, stopping once it is clearly large (Besag and Clifford, 1991).
     */
    public static double signFlip(double[] differences, int draws, RandomStream random) {
        double[] nonzero =
                Arrays.stream(differences).filter(difference -> difference != 0).toArray();
        double size = Arrays.stream(nonzero).map(Math::abs).reduce(0, Double::sum);
        double observed = Math.abs(Vectors.sum(nonzero)) - 1e-12 * size;
        boolean exact = nonzero.length <= MOST_ENUMERATED;
        int total = exact ? 1 << nonzero.length : draws;
        if (!exact && signFlipBound(nonzero) * total < NEGLIGIBLE) {
            return 1.0 / (total + 1);
        }
        double[] flipped = nonzero;
        double restDeviation = 0;
        if (nonzero.length > Bootstrap.MOST_RESAMPLED_RUNS) {
            double[] sizes = Arrays.stream(nonzero).map(Math::abs).sorted().toArray();
            int rest = sizes.length - FLIPPED_OF_MANY;
            flipped = Arrays.copyOfRange(sizes, rest, sizes.length);
            restDeviation = length(Arrays.copyOf(sizes, rest));
        }
        double[][] tables = signedSums(flipped);
        int hits = 0;
        for (int draw = 0; draw < total; draw++) {
            double sum = restDeviation > 0 ? restDeviation * random.normal() : 0;
            int signs = draw;
            for (int t = 0; t < tables.length; t++) {
                if (!exact && t % (SIGNS_PER_UNIFORM / SIGNS_PER_TABLE) == 0) {
                    signs = random.choice(1 << SIGNS_PER_UNIFORM);
                }
                sum += tables[t][signs & (tables[t].length - 1)];
                signs >>= SIGNS_PER_TABLE;
            }
            hits += Math.abs(sum) >= observed ? 1 : 0;
            if (!exact && hits == ENOUGH_HITS) {
                return hits / (draw + 1.0);
            }
        }
        return exact ? (double) hits / total : (hits + 1.0) / (total + 1);
    }

    /** Returns Hoeffding's upper bound on that p-value, kept above 0. */
    private static double signFlipBound(double[] differences) {
        double z = Vectors.sum(differences) / length(differences);
        return Double.isFinite(z) ? Math.min(1, 2 * PortableMath.exp(-Math.min(z * z / 2, 100))) : 1;
    }

    // In units of the largest value, no square overflows or underflows.
    static double length(double[] values) {
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        double squares = 0;
        for (double value : values) {
            squares += (value / largest) * (value / largest);
        }
        return largest == 0 ? 0 : largest * Math.sqrt(squares);
    }

    /** Returns, for every few values, their sum under each choice of signs. A set bit is a minus. */
    private static double[][] signedSums(double[] values) {
        double[][] tables = new double[(values.length + SIGNS_PER_TABLE - 1) / SIGNS_PER_TABLE][];
        for (int t = 0; t < tables.length; t++) {
            int count = Math.min(SIGNS_PER_TABLE, values.length - t * SIGNS_PER_TABLE);
            double[] sums = new double[1 << count];
            for (int bit = 0; bit < count; bit++) {
                double value = values[t * SIGNS_PER_TABLE + bit];
                for (int lower = 0; lower < 1 << bit; lower++) {
                    sums[lower | 1 << bit] = sums[lower] - value;
                    sums[lower] += value;
                }
            }
            tables[t] = sums;
        }
        return tables;
    }

    /** Returns Holm's adjusted p-values, in a family of so many tests. Those that are not given count as 1. */
    public static double[] holm(double[] pValues, double family) {
        double[] adjusted = new double[pValues.length];
        double highest = 0;
        double left = family;
        for (int i : Quantiles.order(pValues)) {
            highest = Math.max(highest, Math.min(1, left-- * pValues[i]));
            adjusted[i] = highest;
        }
        return adjusted;
    }

    /** Returns the two-sided p-value of Student's test of a mean of so many values. */
    static double student(double mean, double standardError, int count) {
        double t = Math.abs(mean) / standardError;
        if (Double.isNaN(t) || count < 2) {
            return 1;
        }
        return Double.isInfinite(t) ? 0 : 2 * Distributions.studentCdf(-t, count - 1.0);
    }

    /**
     * Returns the exact two-sided p-value of Wilcoxon's rank-sum test, from the ranks of two samples of one size, one after
     * the other. Ties make it too large.
     */
    static double rankSum(double[] ranks) {
        int count = ranks.length / 2;

        double losses = Vectors.sum(Arrays.copyOf(ranks, count)) - count * (count + 1) / 2.0;
        int fewer = (int) Math.ceil(Math.min(losses, count * count - losses));
        // The numbers of orders with 0, 1, 2, ... losses are the coefficients of a Gaussian binomial.
        long[] orders = new long[fewer + 1];
        orders[0] = 1;
        double all = 1;
        for (int i = 1; i <= count; i++) {
            for (int u = fewer; u >= count + i; u--) {
                orders[u] -= orders[u - count - i];
            }
            for (int u = i; u <= fewer; u++) {
                orders[u] += orders[u - i];
            }
            all = all * (count + i) / i;
        }
        return Math.min(1, 2 * (double) Arrays.stream(orders).sum() / all);
    }
}
