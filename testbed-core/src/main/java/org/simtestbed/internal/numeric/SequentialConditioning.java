package org.simtestbed.internal.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.math.PivotedCholesky;
import org.simtestbed.math.StandardNormal;
import org.simtestbed.math.Vectors;

/**
 * Genz's (1992) form of P(X ≤ b), for X normal with a correlation matrix of any rank: an integral over the unit cube of
 * one conditional probability after another. The variable likeliest to fail goes first, which makes it smooth. A
 * variable that earlier ones determine bounds the last of them, from above or below (Genz and Kwong, 2000).
 */
final class SequentialConditioning {
    private static final double SURE = 6.5;

    private final double[] limits;
    private final double[][] factor;
    private final List<int[]> stages = new ArrayList<>();
    private final double[] z;

    SequentialConditioning(double[][] correlation, double[] limits) {
        int size = limits.length;
        this.limits = limits;
        factor = new double[size][size];
        z = new double[size];
        double[] left = Vectors.filled(size, 1);
        for (int pivot = tightest(left); pivot >= 0; pivot = tightest(left)) {
            int stage = stages.size();
            int[] open = IntStream.range(0, size).filter(i -> left[i] > 0).toArray();
            double limit = conditionalLimit(pivot, left);
            PivotedCholesky.eliminate(correlation, factor, left, pivot, stage);
            Arrays.setAll(left, i -> left[i] <= PivotedCholesky.DETERMINED ? 0 : left[i]);
            stages.add(Arrays.stream(open).filter(i -> left[i] == 0).toArray());
            // The mean of a normal cut off at the limit stands in for this variable while the rest are ordered.
            z[stage] = limit < -SURE ? limit : -StandardNormal.density(limit) / StandardNormal.cdf(limit);
        }
    }

    /** Returns the number of independent variables. The integrand reads one coordinate fewer. */
    int rank() {
        return stages.size();
    }

    /** Returns the integrand at a point of the unit cube, with every limit multiplied by a scale. */
    double at(double[] point, double scale) {
        double probability = 1;
        for (int stage = 0; stage < stages.size() && probability > 0; stage++) {
            double lower = Double.NEGATIVE_INFINITY;
            double upper = Double.POSITIVE_INFINITY;
            for (int row : stages.get(stage)) {
                double bound = (scale * limits[row] - Vectors.dot(factor[row], z, stage)) / factor[row][stage];
                if (factor[row][stage] > 0) {
                    upper = Math.min(upper, bound);
                } else {
                    lower = Math.max(lower, bound);
                }
            }
            double below = lower < -SURE ? 0 : StandardNormal.cdf(lower);
            double between = Math.max(0, (upper > SURE ? 1 : StandardNormal.cdf(upper)) - below);
            probability *= between;
            if (stage + 1 < stages.size()) {
                z[stage] = Distributions.normalQuantile(below + point[stage] * between);
            }
        }
        return probability;
    }

    private int tightest(double[] left) {
        int best = -1;
        for (int i = 0; i < left.length; i++) {
            if (left[i] > 0 && (best < 0 || conditionalLimit(i, left) < conditionalLimit(best, left))) {
                best = i;
            }
        }
        return best;
    }

    private double conditionalLimit(int row, double[] left) {
        return (limits[row] - Vectors.dot(factor[row], z, stages.size())) / Math.sqrt(left[row]);
    }
}
