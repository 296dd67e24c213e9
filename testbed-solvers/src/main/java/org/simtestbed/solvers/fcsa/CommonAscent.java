package org.simtestbed.solvers.fcsa;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.simtestbed.math.LeastDistance;
import org.simtestbed.math.Vectors;

/**
 * The unit vector D that maximizes the least of gradient·D + allowance over some rows.
 *
 * <p>For a level θ, the shortest D that lifts every row to θ is a least-distance problem. The answer belongs to the level at which that D has length 1.
 */
final class CommonAscent {
    private static final double TOLERANCE = 1e-9;
    private static final double LENGTH_TOLERANCE = 1e-6;
    private static final int BISECTIONS = 50;

    /** One function to raise, and the head start that it has. */
    record Row(double[] gradient, double allowance) {}

    private CommonAscent() {}

    /**
     * Returns the direction. If no unit vector is best, because a gradient is zero or some oppose each other, it is half
     * of the direction for the non-zero rows, or zero if those have none either.
     */
    static double[] direction(List<Row> rows) {
        int dimension = rows.get(0).gradient().length;
        List<Row> steering =
                rows.stream().filter(row -> !Vectors.isZero(row.gradient())).toList();
        return solve(rows)
                .or(() -> solve(steering).map(full -> Vectors.of(dimension, i -> full[i] / 2)))
                .orElseGet(() -> new double[dimension]);
    }

    private static Optional<double[]> solve(List<Row> given) {
        DoubleStream slopes = given.stream().mapToDouble(row -> Vectors.norm(row.gradient()));
        double scale = slopes.max().orElse(0);
        if (scale == 0 || !Double.isFinite(scale)) {
            return Optional.empty();
        }
        List<Row> rows = given.stream()
                .map(row -> new Row(
                        Vectors.of(row.gradient().length, i -> row.gradient()[i] / scale), row.allowance() / scale))
                .toList();
        DoubleStream reaches = rows.stream().mapToDouble(row -> Vectors.norm(row.gradient()) + row.allowance());
        double ceiling = reaches.min().orElseThrow();
        // Without allowances the level only scales D, so any level gives its direction.
        Optional<double[]> best =
                rows.stream().allMatch(row -> row.allowance() == 0) ? shortest(rows, ceiling) : highest(rows, ceiling);
        double least = TOLERANCE * ceiling;
        return best.map(Vectors::unit)
                .filter(unit -> rows.stream()
                        .allMatch(row -> Vectors.dotInOrder(row.gradient(), unit) + row.allowance() > least));
    }

    /** Returns the D of the highest level within reach, if its length is what limits it. */
    private static Optional<double[]> highest(List<Row> rows, double ceiling) {
        double low = 0;
        double high = ceiling;
        for (int i = 0; i < BISECTIONS; i++) {
            double middle = (low + high) / 2;
            if (shortest(rows, middle).filter(step -> Vectors.norm(step) <= 1).isPresent()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return shortest(rows, low).filter(step -> Vectors.norm(step) >= 1 - LENGTH_TOLERANCE);
    }

    /** Returns the shortest D that lifts every row to a level, if there is one. */
    private static Optional<double[]> shortest(List<Row> rows, double level) {
        double[][] descents = rows.stream()
                .map(row -> Vectors.of(row.gradient().length, i -> -row.gradient()[i]))
                .toArray(double[][]::new);
        double[] lifts = Vectors.of(rows.size(), j -> level - rows.get(j).allowance());
        LeastDistance shortest = LeastDistance.solve(descents, lifts);
        return Double.isFinite(shortest.squared()) ? Optional.of(shortest.z()) : Optional.empty();
    }
}
