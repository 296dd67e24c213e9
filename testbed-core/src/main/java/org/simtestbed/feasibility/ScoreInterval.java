package org.simtestbed.feasibility;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.simtestbed.feasibility.internal.MeanBounds;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.StandardNormal;
import org.simtestbed.math.Vectors;

/**
 * The score's interval from bounds on each constraint. It bounds the violation v = −score from both sides.
 *
 * <p>To show feasibility every constraint must pass, so that end needs no correction for their number (Berger's
 * intersection-union test). To show infeasibility one suffices, so that end is corrected, but only over the constraints
 * that could be the worst (Chernozhukov, Lee and Rosen, 2013; Andrews and Soares, 2010). The correction comes from
 * normal draws with the sample's correlations, which may be singular.
 */
final class ScoreInterval {
    private static final int MOST_DRAWS = 20_000;
    private static final int MOST_VALUES = 4_000_000;
    private static final int DRAWS_IN_TAIL = 10;
    // No draw of a constraint so many deviations behind the others is ever the largest.
    private static final double OUT_OF_REACH = -12;

    private final MeanBounds bounds;
    private final FeasibilityOptions options;
    private final Score score;
    private final double tail;
    private final int size;
    private final double[] means;
    private final double[] uppers;

    ScoreInterval(MeanBounds bounds, FeasibilityOptions options) {
        this.bounds = bounds;
        this.options = options;
        score = options.score();
        tail = options.tail();
        size = bounds.constraints();
        means = Vectors.of(size, bounds::mean);
        uppers = Vectors.of(size, j -> bounds.upper(j, tail));
    }

    /** Returns the interval. The spread is asked for only if there is something to correct. */
    Interval interval(Supplier<Spread> spread) {
        double[] safeLowers = lowers(tail / Math.max(1, bounds.uncertain()));
        int wanted = Math.min(options.resamples((int) bounds.count()), Math.min(MOST_DRAWS, MOST_VALUES / size));
        double draws = Math.max(wanted, Math.ceil(DRAWS_IN_TAIL / tail) - 1);
        // At an extreme confidence the draws would be too many, and Bonferroni's bounds serve.
        if (bounds.uncertain() < 2 || draws * size > MOST_VALUES) {
            double[] safeUppers = isMaximum()
                    ? uppers
                    : Vectors.of(size, j -> bounds.upper(j, tail / Math.max(1, bounds.uncertain())));
            return new Interval(score.of(safeUppers), score.of(safeLowers));
        }
        double[] down = downwardSpreads();
        double surely = isMaximum() ? worst(safeLowers) : Math.min(0, worst(safeLowers));
        double[] handicaps = Vectors.of(
                size,
                j -> bounds.isKnown(j)
                        ? Double.NEGATIVE_INFINITY
                        : Math.min(0, score.scaled(j, uppers[j]) - surely) / score.scaled(j, down[j]));
        double[][] normals = normals(spread.get(), handicaps, (int) draws);
        double[] largest = largest(normals, handicaps);
        int beyond = Math.max(0, (int) (tail * (draws + 1) + 1e-9) - 1);
        if (isMaximum()) {
            return new Interval(-worst(uppers) + 0.0, score.of(lowersAt(orderStatistic(largest, beyond))));
        }
        double[] norms =
                overDraws(normals, (z, j) -> bounds.isKnown(j) ? 0 : Math.max(0, down[j] * z + Math.min(0, uppers[j])));
        int joint = jointlyBeyond(largest, norms, beyond);
        double byNorm = violation(means) - orderStatistic(norms, joint);
        double byBounds = violation(lowersAt(orderStatistic(largest, joint)));
        double least = byNorm > 0 ? Math.max(byNorm, byBounds) : byBounds;
        return new Interval(0.0 - greatestViolation(normals, beyond), 0.0 - least);
    }

    private double greatestViolation(double[][] normals, int beyond) {
        double deviate = -Distributions.normalQuantile(tail);
        double[] violations = overDraws(normals, (z, j) -> means[j] + (uppers[j] - means[j]) / deviate * z);
        double drawn = Math.min(violation(uppers), orderStatistic(violations, beyond));
        return Math.max(Math.max(worst(uppers), violation(means)), drawn);
    }

    private double[] downwardSpreads() {
        double t = -Distributions.studentQuantile(tail, bounds.count() - 1.0);
        double deviate = -Distributions.normalQuantile(tail);
        return Vectors.of(size, j -> Math.max(means[j] - bounds.lower(j, tail), t * bounds.standardError(j)) / deviate);
    }

    /** Returns the standardized error of each mean in each draw. A constant column gets one of its own. */
    private double[][] normals(Spread spread, double[] handicaps, int draws) {
        double[][] normals = new double[size][draws];
        BitSet constant = new BitSet();
        constant.set(0, size);
        for (int a = 0; a < spread.varying().length; a++) {
            int j = spread.varying()[a];
            constant.clear(j);
            for (int k = 0; k < spread.rank() && (!isMaximum() || handicaps[j] > OUT_OF_REACH); k++) {
                add(normals[j], spread.factor()[a][k], k);
            }
        }
        int unused = spread.rank();
        for (int j : constant.stream().toArray()) {
            add(normals[j], 1, unused++);
        }
        return normals;
    }

    private void add(double[] sums, double weight, int column) {
        double[] draws = options.normalDraws().column(column, sums.length);
        for (int b = 0; b < sums.length && weight != 0; b++) {
            sums[b] += weight * draws[b];
        }
    }

    private static double[] largest(double[][] normals, double[] handicaps) {
        double[] largest = Vectors.filled(normals[0].length, Double.NEGATIVE_INFINITY);
        for (int j = 0; j < normals.length; j++) {
            for (int b = 0; b < largest.length && handicaps[j] > OUT_OF_REACH; b++) {
                largest[b] = Math.max(largest[b], normals[j][b] + handicaps[j]);
            }
        }
        return largest;
    }

    private interface DrawnMean {
        double of(double normal, int constraint);
    }

    /** Returns the violation of some drawn means, for each draw. */
    private double[] overDraws(double[][] normals, DrawnMean mean) {
        double[] drawn = new double[size];
        return Vectors.of(normals[0].length, b -> {
            Arrays.setAll(drawn, j -> mean.of(normals[j][b], j));
            return violation(drawn);
        });
    }

    /** Returns how many draws may lie beyond each of two limits, so that at most so many lie beyond either. */
    private static int jointlyBeyond(double[] first, double[] second, int most) {
        double[] firstSorted = Quantiles.sorted(first);
        double[] secondSorted = Quantiles.sorted(second);
        for (int each = most; ; each--) {
            int at = first.length - 1 - each;
            long either = IntStream.range(0, first.length)
                    .filter(b -> first[b] > firstSorted[at] || second[b] > secondSorted[at])
                    .count();
            if (either <= most) {
                return each;
            }
        }
    }

    private static double orderStatistic(double[] values, int beyond) {
        return Quantiles.sorted(values)[values.length - 1 - beyond];
    }

    private double[] lowersAt(double deviate) {
        return lowers(Math.max(tail / bounds.uncertain(), Math.min(tail, StandardNormal.cdf(-deviate))));
    }

    private double[] lowers(double error) {
        return Vectors.of(size, j -> bounds.lower(j, error));
    }

    private double worst(double[] values) {
        return IntStream.range(0, size)
                .mapToDouble(j -> score.scaled(j, values[j]))
                .max()
                .orElseThrow();
    }

    private double violation(double[] values) {
        return -score.of(values);
    }

    private boolean isMaximum() {
        return Double.isInfinite(score.norm());
    }
}
