package org.simtestbed.feasibility;

import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.simtestbed.numeric.Vectors;

/** Scores resamples of whole rows, which keeps the dependence between constraints. */
final class RowBootstrap {
    private RowBootstrap() {}

    /**
     * Returns the score of each resample.
     *
     * @param observer sees, for each resample, how often it holds each row
     */
    static double[] scores(Replications data, Score score, RowCounts resamples, Consumer<double[]> observer) {
        int rows = data.count();
        int[] relevant = relevant(data, score);
        double[] means = data.means();
        DoubleStream.Builder scores = DoubleStream.builder();
        resamples.forEach(counts -> {
            for (int j : relevant) {
                double mean = Vectors.dot(counts, data.column(j)) / rows;
                // Discrete data often tie with 0, and rounding must not break the tie.
                double noise = Replications.ROUNDING * Math.sqrt(rows) * Math.max(-data.least(j), data.greatest(j));
                means[j] = data.least(j) < 0 && Math.abs(mean) <= noise ? 0 : mean;
            }
            scores.add(score.of(means));
            observer.accept(counts);
        });
        return scores.build().toArray();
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
