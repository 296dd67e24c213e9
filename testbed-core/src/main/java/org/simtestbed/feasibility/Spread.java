package org.simtestbed.feasibility;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.simtestbed.internal.numeric.OrthantProbability;
import org.simtestbed.math.LeastDistance;
import org.simtestbed.math.PivotedCholesky;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

/**
 * A centre with the spread around it, in standardized form so that units never decide rank. Constraints without spread
 * are set apart.
 *
 * @param varying the constraints that have a spread
 * @param widths the spread of each of those
 * @param correlation among those
 * @param factor L with L Lᵀ = correlation, and as many columns as its rank
 */
record Spread(double[] centre, int[] varying, double[] widths, double[][] correlation, double[][] factor) {
    static Spread of(Replications data) {
        // An order of the data's own makes even the simulated metrics the same for any order of the columns.
        int[] varying = IntStream.range(0, data.constraints())
                .filter(j -> data.deviation(j) > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -data.mean(j) / data.deviation(j)))
                .mapToInt(Integer::intValue)
                .toArray();
        double[][] correlation = data.correlation(varying);
        double[] widths = Vectors.of(varying.length, a -> data.deviation(varying[a]));
        return new Spread(data.means(), varying, widths, correlation, PivotedCholesky.factor(correlation));
    }

    /** Standardizes a positive definite matrix. */
    static Spread of(double[] centre, double[][] covariance) {
        int[] all = IntStream.range(0, centre.length).toArray();
        double[] widths = Vectors.of(all.length, j -> Math.sqrt(covariance[j][j]));
        double[][] correlation = new double[all.length][all.length];
        for (int i : all) {
            Arrays.setAll(correlation[i], j -> covariance[i][j] / widths[i] / widths[j]);
        }
        return new Spread(centre, all, widths, correlation, PivotedCholesky.factor(correlation));
    }

    Spread times(double multiple) {
        return new Spread(centre, varying, Vectors.of(widths.length, a -> widths[a] * multiple), correlation, factor);
    }

    int rank() {
        return factor.length == 0 ? 0 : factor[0].length;
    }

    /** Says whether a constraint without spread is violated, which settles the matter. */
    boolean isSurelyViolated() {
        return IntStream.range(0, centre.length)
                .anyMatch(j -> centre[j] > 0 && Arrays.stream(varying).noneMatch(other -> other == j));
    }

    /** Returns the signed squared Mahalanobis distance from the centre to the border (7). */
    double signedSquaredDistance() {
        if (isSurelyViolated()) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] standardized = standardized();
        double worst = Arrays.stream(standardized).max().orElse(Double.NEGATIVE_INFINITY);
        // From inside, the nearest way out crosses a single face.
        return worst <= 0
                ? worst * worst
                : -LeastDistance.solve(factor, standardized).squared();
    }

    /** Returns the mass of the feasible orthant under a t with this centre and scale. */
    MetricValue feasibleMass(double freedom, double wantedError, RandomStream random) {
        if (isSurelyViolated()) {
            return MetricValue.exact(0);
        }
        double[] limits = Arrays.stream(standardized()).map(value -> -value).toArray();
        OrthantProbability mass = OrthantProbability.of(correlation, limits, freedom, wantedError, random);
        return MetricValue.simulated(mass.value(), mass.standardError());
    }

    private double[] standardized() {
        return Vectors.of(varying.length, a -> centre[varying[a]] / widths[a]);
    }
}
