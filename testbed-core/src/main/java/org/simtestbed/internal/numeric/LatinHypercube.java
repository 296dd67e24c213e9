package org.simtestbed.internal.numeric;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

/**
 * Searches for nearly orthogonal Latin hypercubes. Each of several random starts is improved by swapping two entries
 * of a column whenever that lowers the sum of squared correlations; of the results that are orthogonal enough, the one
 * whose closest two points lie farthest apart wins.
 */
public final class LatinHypercube {
    private static final double ORTHOGONAL_ENOUGH = 0.02;
    private static final int STARTS = 8;
    private static final int TRIES_PER_CELL = 300;

    private final double[][] columns;
    private final int[][] order;
    private final double[][] correlations;

    private LatinHypercube(double[][] values, RandomStream random) {
        int points = values[0].length;
        order = new int[values.length][];
        columns = new double[values.length][];
        for (int f = 0; f < values.length; f++) {
            double[] unit = standardized(values[f]);
            order[f] = random.sample(points, points);
            columns[f] = Arrays.stream(order[f]).mapToDouble(i -> unit[i]).toArray();
        }
        correlations = correlations(columns);
        descend(random);
    }

    /** Returns which of its values each point takes, for factors with one value a point. Values may repeat. */
    public static int[][] arrange(double[][] values, RandomStream random) {
        LatinHypercube best = new LatinHypercube(values, random);
        for (int start = 1; start < STARTS; start++) {
            LatinHypercube next = new LatinHypercube(values, random);
            int comparison = Double.compare(next.flaw(), best.flaw());
            if (comparison < 0 || (comparison == 0 && next.separation() > best.separation())) {
                best = next;
            }
        }
        return best.order;
    }

    /** Returns the largest absolute correlation between two columns. A constant column has none. */
    public static double largestCorrelation(double[][] columns) {
        return largest(correlations(
                Arrays.stream(columns).map(LatinHypercube::standardized).toArray(double[][]::new)));
    }

    private void descend(RandomStream random) {
        int points = columns[0].length;
        for (int round = 0; round < TRIES_PER_CELL && largest(correlations) > ORTHOGONAL_ENOUGH / 10; round++) {
            for (int f = 0; f < columns.length; f++) {
                for (int a = 0; a < points; a++) {
                    swapIfBetter(f, a, random.below(points));
                }
            }
        }
    }

    private void swapIfBetter(int f, int a, int b) {
        double step = columns[f][b] - columns[f][a];
        double growth = 0;
        for (int g = 0; g < columns.length; g++) {
            double shift = g == f ? 0 : step * (columns[g][a] - columns[g][b]);
            growth += shift * (2 * correlations[f][g] + shift);
        }
        if (growth > 0) {
            return;
        }
        for (int g = 0; g < columns.length; g++) {
            correlations[f][g] += g == f ? 0 : step * (columns[g][a] - columns[g][b]);
            correlations[g][f] = correlations[f][g];
        }
        double value = columns[f][a];
        columns[f][a] = columns[f][b];
        columns[f][b] = value;
        int position = order[f][a];
        order[f][a] = order[f][b];
        order[f][b] = position;
    }

    private double flaw() {
        return Math.max(largest(correlations), ORTHOGONAL_ENOUGH);
    }

    private double separation() {
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < columns[0].length; a++) {
            for (int b = 0; b < a; b++) {
                double squared = 0;
                for (double[] column : columns) {
                    squared += (column[a] - column[b]) * (column[a] - column[b]);
                }
                least = Math.min(least, squared);
            }
        }
        return least;
    }

    // With mean 0 and length 1, a dot product is a correlation.
    private static double[] standardized(double[] values) {
        Moments moments = Moments.of(values);
        double length = moments.deviation() * Math.sqrt(values.length - 1.0);
        return Vectors.of(values.length, i -> length > 0 ? (values[i] - moments.mean()) / length : 0);
    }

    private static double[][] correlations(double[][] standardized) {
        double[][] matrix = new double[standardized.length][standardized.length];
        for (int f = 0; f < matrix.length; f++) {
            for (int g = 0; g < f; g++) {
                matrix[f][g] = Vectors.dot(standardized[f], standardized[g]);
                matrix[g][f] = matrix[f][g];
            }
        }
        return matrix;
    }

    private static double largest(double[][] matrix) {
        DoubleStream entries = Arrays.stream(matrix).flatMapToDouble(Arrays::stream);
        return entries.map(Math::abs).max().orElse(0);
    }
}
