package org.simtestbed.internal.engine;

import java.util.List;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Outcome;

/** Adds up the responses of replications, leaving out those that are NaN. */
final class ResponseSums {
    private final int[] counts;
    // Distances from the first value lose no digits to a large mean.
    private final double[] origins;
    private final double[] sums;
    private final double[] squares;

    ResponseSums(int responses) {
        counts = new int[responses];
        origins = new double[responses];
        sums = new double[responses];
        squares = new double[responses];
    }

    void add(Outcome outcome) {
        for (int k = 0; k < counts.length; k++) {
            double value = outcome.response(k);
            if (!Double.isNaN(value)) {
                if (counts[k]++ == 0 && Double.isFinite(value)) {
                    origins[k] = value;
                }
                double distance = value - origins[k];
                sums[k] += distance;
                squares[k] += distance * distance;
            }
        }
    }

    List<Moments> moments() {
        return Lists.of(counts.length, k -> {
            int count = counts[k];
            double variance =
                    count < 2 ? Double.NaN : Math.max(0, squares[k] - sums[k] * sums[k] / count) / (count - 1);
            return new Moments(
                    count,
                    sums[k] == 0 && count > 0 ? origins[k] : (origins[k] * count + sums[k]) / count,
                    Math.sqrt(variance));
        });
    }
}
