package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.numeric.Distributions;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/**
 * The two-level bootstrap of an experiment. Every solver and problem gets the same resamples, which keeps the common
 * random numbers.
 *
 * <p>The first level resamples macroreplications, each with its own post-replications. The second resamples the
 * post-replications whose streams are shared: those of the start, the reference optimum and macroreplication 0, and
 * under {@code crn_across_macroreps} all. Resampling every run's own as well would count their noise twice, since it is
 * already part of the spread between runs.
 */
final class Bootstrap {
    /** The number of the resample that is the data as they are. */
    static final int ORIGINAL = -1;

    /** A resample: its number, and how often it holds each macroreplication. */
    record Resample(int number, int[] weights) {
        /** Returns the mean of a value for each macroreplication, leaving out NaNs. */
        double mean(double[] values) {
            double sum = 0;
            int count = 0;
            double least = Double.POSITIVE_INFINITY;
            double greatest = Double.NEGATIVE_INFINITY;
            for (int m = 0; m < weights.length; m++) {
                if (weights[m] > 0 && !Double.isNaN(values[m])) {
                    sum += weights[m] * values[m];
                    count += weights[m];
                    least = values[m] < least ? values[m] : least;
                    greatest = values[m] > greatest ? values[m] : greatest;
                }
            }
            return least == greatest ? least : sum / count;
        }

        /** Returns the values of the resampled macroreplications, each as often as it was drawn. */
        double[] expand(double[] values) {
            double[] expanded = new double[weights.length];
            int at = 0;
            for (int m = 0; m < weights.length; m++) {
                Arrays.fill(expanded, at, at + weights[m], values[m]);
                at += weights[m];
            }
            return expanded;
        }
    }

    private final StreamLayout layout;
    private final int runs;
    private final int postreplications;
    private final int resamples;
    private final double tail;
    private final double sharedWeight;

    Bootstrap(Protocol protocol, AnalysisOptions options) {
        layout = new StreamLayout(protocol.seed());
        runs = protocol.macroreplications();
        postreplications = protocol.postreplications();
        resamples = options.resamples();
        double reach = expandedReach(runs, options.confidence());
        tail = Distributions.normalCdf(-reach);
        // The widening is for few runs, and must not act on the post-replications too. No tail is finer than a
        // resample.
        double effectiveReach = Math.min(reach, -Distributions.normalQuantile(1.0 / resamples));
        sharedWeight = runs < 2 || postreplications < 2
                ? 0
                : expandedReach(postreplications, options.confidence()) / effectiveReach;
    }

    // Hesterberg's (2015) expanded percentiles, as a normal deviate. They make up for the narrowness of a bootstrap of
    // few values.
    private static double expandedReach(int count, double confidence) {
        return count < 2
                ? Double.NaN
                : Math.sqrt(count / (count - 1.0)) * Distributions.studentQuantile((1 + confidence) / 2, count - 1);
    }

    Resample original() {
        int[] ones = new int[runs];
        Arrays.fill(ones, 1);
        return new Resample(ORIGINAL, ones);
    }

    /** Returns a statistic with its interval. */
    Estimate estimate(ToDoubleFunction<Resample> statistic) {
        return estimates(resample -> new double[] {statistic.applyAsDouble(resample)})
                .get(0);
    }

    /** Returns several statistics of the same resamples, each with its own interval; a single run gives none. */
    List<Estimate> estimates(Function<Resample, double[]> statistics) {
        double[] values = statistics.apply(original());
        if (runs < 2) {
            return Arrays.stream(values).mapToObj(Estimate::bare).toList();
        }
        double[][] replicates = new double[values.length][resamples];
        RandomStream random = RandomStream.at(layout.resampling(StreamLayout.Resampling.MACROREPLICATION_BOOTSTRAP, 0));
        for (int b = 0; b < resamples; b++) {
            int[] weights = new int[runs];
            for (int m = 0; m < runs; m++) {
                weights[random.choice(runs)]++;
            }
            double[] replicate = statistics.apply(new Resample(b, weights));
            for (int k = 0; k < values.length; k++) {
                replicates[k][b] = replicate[k];
            }
        }
        return IntStream.range(0, values.length)
                .mapToObj(k -> Double.isNaN(values[k])
                        ? Estimate.NONE
                        : new Estimate(values[k], Interval.between(replicates[k], tail)))
                .toList();
    }

    /** Returns the mean of shared post-replications in each resample. All are resampled at the same positions. */
    double[] resampledMeans(Evaluation shared) {
        double[] values = shared.objectives();
        double[] means = new double[resamples];
        if (!(shared.standardError() > 0)) {
            Arrays.fill(means, shared.mean());
            return means;
        }
        RandomStream random = RandomStream.at(layout.resampling(StreamLayout.Resampling.POSTREPLICATION_BOOTSTRAP, 0));
        for (int b = 0; b < resamples; b++) {
            double shift = 0;
            for (int j = 0; j < postreplications; j++) {
                shift += values[random.choice(values.length)] - shared.mean();
            }
            means[b] = shared.mean() + sharedWeight * shift / postreplications;
        }
        return means;
    }
}
