package org.simtestbed.analysis;

import org.simtestbed.analysis.Bootstrap.Resample;

/** Measures the runs of one pair, in the data or in a resample. It is held only while a statistic is computed. */
final class Measures {
    private static final double[][][] NOT_RESAMPLED = {};

    /** Something of one step of a run, in a resample. */
    interface OfStep {
        double of(int run, int step, int resample);
    }

    /** Something of a run, in a resample. */
    interface OfRun {
        double of(int run, int resample);
    }

    private final Gauge gauge;
    private final PairRuns runs;
    private final double[][][] sharedMeans;

    private Measures(Gauge gauge, PairRuns runs, double[][][] sharedMeans) {
        this.gauge = gauge;
        this.runs = runs;
        this.sharedMeans = sharedMeans;
    }

    /** Returns measures for the data as they are. */
    static Measures ofData(Gauge gauge, PairRuns runs) {
        return new Measures(gauge, runs, NOT_RESAMPLED);
    }

    /** Returns measures for the resamples too, which may have to read runs again. */
    static Measures ofResamples(Gauge gauge, PairRuns runs) {
        return new Measures(gauge, runs, runs.sharedMeans());
    }

    /** Returns something of every run in the data. */
    double[] all(OfRun measure) {
        double[] values = new double[runs.count()];
        for (int m = 0; m < values.length; m++) {
            values[m] = measure.of(m, Bootstrap.ORIGINAL);
        }
        return values;
    }

    /** Returns something of each run that a resample holds, and 0 for the others. */
    static double[] in(Resample resample, OfRun measure) {
        int[] weights = resample.weights();
        double[] values = new double[weights.length];
        for (int m = 0; m < values.length; m++) {
            if (weights[m] > 0) {
                values[m] = measure.of(m, resample.number());
            }
        }
        return values;
    }

    double value(int run, int step, Quantity quantity, int resample) {
        return gauge.gap().value(runs.track(run), step, mean(run, step, resample), quantity, resample);
    }

    /** Returns the final solution's own estimate, also where it is the start or the reference optimum. */
    double finalMean(int run, int resample) {
        Track track = runs.track(run);
        return track.hasFailed() ? Double.NaN : mean(run, track.last(), resample);
    }

    OfRun finalValue(Quantity quantity) {
        return (run, resample) -> {
            Track track = runs.track(run);
            return track.hasFailed() ? Double.NaN : value(run, track.last(), quantity, resample);
        };
    }

    /** Returns the area under the progress curve, in which what does not count is no better than the start. */
    double area(int run, int resample) {
        Track track = runs.track(run);
        if (track.hasFailed() || gauge.gap().whyUndefined().isPresent()) {
            return Double.NaN;
        }
        double area = 0;
        for (int s = 0; s < track.last(); s++) {
            double left = value(run, s, Quantity.NORMALIZED, resample);
            double height = left > 1 || gauge.counts(track, s) ? left : 1;
            long width = track.budget(s + 1) - track.budget(s);
            area += width == 0 ? 0 : height * width;
        }
        return area / gauge.problem().budget();
    }

    /** Returns the share of the budget at which a run is first solved. A failed run never is. */
    double solveTime(int run, int resample) {
        if (gauge.gap().whyUndefined().isPresent()) {
            return Double.NaN;
        }
        Track track = runs.track(run);
        for (int s = 0; s < track.steps(); s++) {
            if (value(run, s, Quantity.NORMALIZED, resample) < gauge.options().tolerance() && gauge.counts(track, s)) {
                return (double) track.budget(s) / gauge.problem().budget();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private double mean(int run, int step, int resample) {
        return resample == Bootstrap.ORIGINAL || run >= sharedMeans.length || sharedMeans[run][step].length == 0
                ? runs.track(run).mean(step)
                : sharedMeans[run][step][resample];
    }
}
