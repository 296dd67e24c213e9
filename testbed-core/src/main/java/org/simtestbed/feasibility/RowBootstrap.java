package org.simtestbed.feasibility;

import java.util.stream.IntStream;

/** Scores resamples of whole rows, which keeps the dependence between constraints. */
final class RowBootstrap {
    private RowBootstrap() {}

    /** Returns the score of each resample. */
    static double[] scores(Replications data, Score score, RowCounts resamples) {
        int rows = data.count();
        int[] relevant = relevant(data, score);
        double[][] columns = new double[relevant.length][];
        double[] noise = new double[relevant.length];
        for (int k = 0; k < relevant.length; k++) {
            int j = relevant[k];
            columns[k] = data.column(j);
            // Discrete data often tie with 0, and rounding must not break the tie.
            noise[k] = data.least(j) < 0
                    ? Replications.ROUNDING * Math.sqrt(rows) * Math.max(-data.least(j), data.greatest(j))
                    : -1;
        }
        double[] means = data.means();
        double[] scores = new double[resamples.count()];
        resamples.forEach(columns, (sums, resample) -> {
            for (int k = 0; k < relevant.length; k++) {
                double mean = sums[k] / rows;
                means[relevant[k]] = Math.abs(mean) <= noise[k] ? 0 : mean;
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
