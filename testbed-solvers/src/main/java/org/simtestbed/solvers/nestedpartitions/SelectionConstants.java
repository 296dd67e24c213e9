package org.simtestbed.solvers.nestedpartitions;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.simtestbed.math.StandardNormal;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;

/**
 * The constants of the two selection procedures. Their integrands are smooth and vanish quickly on both sides, and
 * there the trapezoidal rule converges faster than any power of its step.
 */
final class SelectionConstants {
    private static final double LEAST_LOG_DENSITY = -36;
    private static final double NORMAL_STEP = 0.2;
    private static final double ACCURACY = 1e-8;
    private static final double LARGEST_CONSTANT = 1e18;
    private static final int MOST_EVALUATIONS = 1000;

    /** A distribution on evenly spaced nodes. */
    private record Grid(double[] nodes, double[] weights) {
        // The density is known up to a constant, and has its peak of 1 at 0.
        static Grid of(double step, DoubleUnaryOperator logDensity, DoubleUnaryOperator variable) {
            IntPredicate matters = i -> logDensity.applyAsDouble(i * step) > LEAST_LOG_DENSITY;
            int first = 0;
            while (matters.test(first - 1)) {
                first--;
            }
            int[] places = IntStream.iterate(first, matters, i -> i + 1).toArray();
            double[] weights =
                    Vectors.of(places.length, i -> PortableMath.exp(logDensity.applyAsDouble(places[i] * step)));
            return new Grid(Vectors.of(places.length, i -> variable.applyAsDouble(places[i] * step)), weights);
        }

        // χ²/ν, by way of its logarithm, which has no border at 0.
        static Grid varianceRatio(double freedom) {
            double step = Math.min(0.3, 0.6 / Math.sqrt(freedom));
            return of(step, u -> freedom / 2 * (u + 1 - PortableMath.exp(u)), PortableMath::exp);
        }

        double mean(DoubleUnaryOperator function) {
            double[] values = Vectors.of(nodes.length, i -> function.applyAsDouble(nodes[i]));
            return Vectors.dotInOrder(weights, values) / Vectors.sum(weights);
        }
    }

    private SelectionConstants() {}

    /** Returns P*, the solution of equation (3) for a tree of the given depth. */
    static double stepConfidence(double confidence, int depth) {
        return 1 / (1 + PortableMath.pow((1 - confidence) / confidence, 1.0 / depth));
    }

    /** Returns g of (12), the equicoordinate quantile of a t distribution in k − 1 dimensions with correlation ½. */
    static double nelsonMatejcik(int regions, int firstStage, double probability) {
        Grid variance = Grid.varianceRatio((regions - 1.0) * (firstStage - 1));
        Grid normal = Grid.of(NORMAL_STEP, z -> -z * z / 2, z -> z);
        // Given the variance and the normal part that they share, the k − 1 differences are independent.
        return root(g -> variance.mean(v ->
                        normal.mean(z -> PortableMath.pow(StandardNormal.cdf(z + g * Math.sqrt(2 * v)), regions - 1)))
                - probability);
    }

    /** Returns Rinott's h. */
    static double rinott(int regions, int firstStage, double probability) {
        Grid variance = Grid.varianceRatio(firstStage - 1);
        return root(h -> variance.mean(best -> PortableMath.pow(
                        variance.mean(other -> StandardNormal.cdf(h / Math.sqrt(1 / best + 1 / other))), regions - 1))
                - probability);
    }

    private static double root(UnivariateFunction excess) {
        if (excess.value(0) >= 0) {
            return 0;
        }
        double low = 0;
        for (double high = 2; high < LARGEST_CONSTANT; high *= 2) {
            if (excess.value(high) >= 0) {
                return new BrentSolver(ACCURACY, ACCURACY).solve(MOST_EVALUATIONS, excess, low, high);
            }
            low = high;
        }
        return LARGEST_CONSTANT;
    }
}
