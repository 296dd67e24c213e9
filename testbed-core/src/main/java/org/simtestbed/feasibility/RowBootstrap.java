package org.simtestbed.feasibility;

import java.util.stream.IntStream;
import org.simtestbed.feasibility.internal.RowCounts;
import org.simtestbed.problem.ConstraintMeans;

/** Scores resamples of whole rows, which keeps the dependence between constraints. */
final class RowBootstrap {
    private RowBootstrap() {}

    /** Returns the score of each resample. */
    static double[] scores(Replications data, Score score, RowCounts resamples) {
        int rows = data.count();
        int[] relevant = relevant(data, score);
        double[][] columns = new double[relevant.length][];
        double[] sizes = new double[relevant.length];
        for (int k = 0; k < relevant.length; k++) {
            int j = relevant[k];
            columns[k] = data.column(j);
            // In a tie with 0 the values on its two sides cancel, which bounds the sum of their magnitudes.
            sizes[k] = 2.0 * rows * Math.min(-data.least(j), data.greatest(j));
        }
        double[] means = data.means();
        double[] scores = new double[resamples.count()];
        resamples.forEach(columns, (sums, resample) -> {
            for (int k = 0; k < relevant.length; k++) {
                means[relevant[k]] = ConstraintMeans.withoutRounding(sums[k] / rows, sizes[k], rows);
            }
            scores[resample] = score.of(means);
        });
        return scores;
    }

    // A constraint that is met in every row, and by more than another ever is, decides no resample's score.
    private static int[] relevant(Replications data, Score score) {
        double floor = IntStream.range(0, data.constraints())
                .mapToDouble(j -> score.scaled(j, data.least(j)))
                .max()
                .orElse(0);
        return IntStream.range(0, data.constraints())
                .filter(j -> data.deviation(j) > 0 && score.scaled(j, data.greatest(j)) > Math.min(floor, 0))
                .toArray();
    }
}
