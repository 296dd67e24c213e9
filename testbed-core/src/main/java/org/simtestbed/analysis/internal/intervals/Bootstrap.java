package org.simtestbed.analysis.internal.intervals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.GapError;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.math.Moments;
import org.simtestbed.math.StandardNormal;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/**
 * The two-level bootstrap of an experiment. Every solver and problem gets the same resamples, which keeps the common
 * random numbers.
 *
 * <p>The first level resamples macroreplications, each with its own post-replications. The second resamples the
 * post-replications whose streams are shared: under {@code crn_across_macroreps} all, and under SimOpt's protocol those
 * of the start, the reference optimum and macroreplication 0. Under the checked protocol the start and the reference
 * have many replications of their own, and get normal errors. Resampling every run's own as well would count their
 * noise twice, since it is already part of the spread between runs.
 *
 * <p>Very many runs are not resampled. {@link LargeSample} gives the first level's interval from all of them. The second
 * level's error, which more runs do not lessen, is measured on the first 500, and on each side the two distances add
 * in squares. That is too wide where a shared error nearly cancels.
 */
public final class Bootstrap {
    /** The number of the resample that is the data as they are. */
    public static final int ORIGINAL = -1;

    /** With more runs than this, the sample is large. */
    public static final int MOST_RESAMPLED_RUNS = 1000;

    private static final int RUNS_FOR_SECOND_LEVEL = 500;
    private static final int MOST_KEPT_DRAWS = 1_000_000;

    /** A resample: its number, and how often it holds each macroreplication. */
    public record Resample(int number, int[] weights) {
        /** Returns its place among the original and the resamples, from 0. */
        public int position() {
            return number - ORIGINAL;
        }

        /** Returns the mean of a value for each macroreplication, leaving out NaNs. */
        public double mean(double[] values) {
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
        public double[] expand(double[] values) {
            double[] expanded = new double[weights.length];
            int at = 0;
            for (int m = 0; m < weights.length; m++) {
                for (int copy = 0; copy < weights[m]; copy++) {
                    expanded[at++] = values[m];
                }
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
    private final double normalWeight;
    private final boolean commonStreams;
    private final boolean checked;
    private final LargeSample largeSample;
    private final Draws weights;
    private final Draws rows;

    public Bootstrap(Protocol protocol, AnalysisOptions options) {
        layout = new StreamLayout(protocol.seed());
        runs = protocol.macroreplications();
        postreplications = protocol.postreplications();
        resamples = options.resamples();
        double reach = expandedReach(runs, options.confidence());
        tail = StandardNormal.cdf(-reach);
        // The widening is for few runs, and must not act on the post-replications too. No tail is finer than a
        // resample.
        double effectiveReach = Math.min(reach, -Distributions.normalQuantile(1.0 / resamples));
        sharedWeight = runs < 2 || postreplications < 2
                ? 0
                : expandedReach(postreplications, options.confidence()) / effectiveReach;
        normalWeight = runs < 2 ? 0 : Distributions.normalQuantile((1 + options.confidence()) / 2) / effectiveReach;
        commonStreams = protocol.crnAcrossMacroreps();
        checked = protocol.isChecked();
        largeSample = new LargeSample(options.confidence());
        weights = new Draws(StreamLayout.Resampling.MACROREPLICATION_BOOTSTRAP, resampledRuns(), true);
        rows = new Draws(StreamLayout.Resampling.POSTREPLICATION_BOOTSTRAP, postreplications, false);
    }

    // Hesterberg's (2015) expanded percentiles, as a normal deviate. They make up for the narrowness of a bootstrap of
    // few values.
    private static double expandedReach(int count, double confidence) {
        return count < 2
                ? Double.NaN
                : Math.sqrt(count / (count - 1.0)) * Distributions.studentQuantile((1 + confidence) / 2, count - 1);
    }

    public boolean isLargeSample() {
        return runs > MOST_RESAMPLED_RUNS;
    }

    public LargeSample largeSample() {
        return largeSample;
    }

    public int resamples() {
        return resamples;
    }

    /** Returns how many of the first runs a resample is made from. */
    public int resampledRuns() {
        return isLargeSample() ? RUNS_FOR_SECOND_LEVEL : runs;
    }

    /** Returns how many of the first runs have their post-replications resampled. In a large sample one has no weight. */
    public int sharingRuns() {
        return runs < 2 ? 0 : commonStreams ? resampledRuns() : isLargeSample() || checked ? 0 : 1;
    }

    /** Shows the original and then each resample; a single run has none. */
    public void forEach(Consumer<Resample> action) {
        int[] ones = new int[resampledRuns()];
        Arrays.fill(ones, 1);
        action.accept(new Resample(ORIGINAL, ones));
        if (isLargeSample()) {
            IntStream.range(0, resamples).forEach(b -> action.accept(new Resample(b, ones)));
        } else if (runs > 1) {
            weights.forEach((drawn, b) -> action.accept(new Resample(b, drawn)));
        }
    }

    /** Returns the number of {@link Resample#position}s that {@link #forEach} goes through. */
    public int positions() {
        return runs > 1 ? resamples + 1 : 1;
    }

    /**
     * Returns a statistic with its interval; a single run gives none.
     *
     * @param replicates its value at each {@link Resample#position}
     * @param ofMany the same statistic of all runs with the interval of a large sample, asked for only if it is one
     */
    public Estimate estimate(double[] replicates, Supplier<Estimate> ofMany) {
        double value = replicates[0];
        double[] others = Arrays.copyOfRange(replicates, 1, replicates.length);
        Estimate resampled = Double.isNaN(value) ? Estimate.NONE : new Estimate(value, Interval.between(others, tail));
        return isLargeSample() ? LargeSample.widened(ofMany.get(), resampled) : resampled;
    }

    /** Like {@link #estimate}, for a series of statistics such as the points of a curve. */
    public List<Estimate> estimates(Function<Resample, double[]> statistics, Supplier<List<Estimate>> ofMany) {
        double[][] replicates = new double[positions()][];
        forEach(resample -> replicates[resample.position()] = statistics.apply(resample));
        List<Estimate> betweenRuns = isLargeSample() ? ofMany.get() : List.of();
        return Lists.of(
                replicates[0].length,
                k -> estimate(Vectors.of(replicates.length, b -> replicates[b][k]), () -> betweenRuns.get(k)));
    }

    /** Returns the mean of shared post-replications in each resample. All are resampled at the same positions. */
    public double[] resampledMeans(Evaluation shared) {
        if (!(shared.standardError() > 0)) {
            return Vectors.filled(resamples, shared.mean());
        }
        double[] means = new double[resamples];
        double[] distances = shared.objectives();
        Arrays.setAll(distances, j -> distances[j] - shared.mean());
        rows.forEach((drawn, b) -> {
            double shift = 0;
            for (int row : drawn) {
                shift += distances[row];
            }
            means[b] = shared.mean() + sharedWeight * shift / postreplications;
        });
        return means;
    }

    /** Returns the error of the start and that of the reference optimum in each resample, if they share no run's streams. */
    public double[][] drawnErrors(GapError error) {
        RandomStream random = RandomStream.at(layout.resampling(StreamLayout.Resampling.BASELINE_ERROR, 0));
        double own = Math.sqrt(1 - error.correlation() * error.correlation());
        double[][] errors = new double[2][resamples];
        for (int b = 0; b < resamples; b++) {
            double common = random.normal();
            errors[0][b] = normalWeight * error.ofStart() * common;
            errors[1][b] = normalWeight * error.ofOptimum() * (error.correlation() * common + own * random.normal());
        }
        return errors;
    }

    /** Returns the standard error that the shared post-replications give a statistic, from its value in each resample. */
    public double sharedError(double[] replicates) {
        double deviation = Moments.of(replicates).deviation();
        return deviation > 0 && sharedWeight > 0 ? deviation / sharedWeight : 0;
    }

    /** For each resample, draws with replacement. They are kept if they are few, and else drawn again. */
    private final class Draws {
        private final StreamLayout.Resampling purpose;
        private final int size;
        private final boolean counted;
        private final List<int[]> kept = new ArrayList<>();

        /** If they are counted, a resample is how often each item was drawn; else it is the items in turn. */
        Draws(StreamLayout.Resampling purpose, int size, boolean counted) {
            this.purpose = purpose;
            this.size = size;
            this.counted = counted;
        }

        void forEach(ObjIntConsumer<int[]> action) {
            if ((long) size * resamples > MOST_KEPT_DRAWS) {
                draw(action);
                return;
            }
            synchronized (this) {
                if (kept.isEmpty()) {
                    draw((drawn, b) -> kept.add(drawn));
                }
            }
            for (int b = 0; b < resamples; b++) {
                action.accept(kept.get(b), b);
            }
        }

        private void draw(ObjIntConsumer<int[]> action) {
            RandomStream random = RandomStream.at(layout.resampling(purpose, 0));
            for (int b = 0; b < resamples; b++) {
                int[] drawn = new int[size];
                for (int i = 0; i < size; i++) {
                    int item = random.choice(size);
                    if (counted) {
                        drawn[item]++;
                    } else {
                        drawn[i] = item;
                    }
                }
                action.accept(drawn, b);
            }
        }
    }
}
