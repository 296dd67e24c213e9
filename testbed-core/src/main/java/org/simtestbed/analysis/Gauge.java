package org.simtestbed.analysis;

import org.simtestbed.experiment.Manifest;

/**
 * What the runs on one problem are measured with.
 *
 * @param threads this problem's share of the analysis's threads
 */
record Gauge(
        Manifest.ProblemInfo problem, Gap gap, AnalysisOptions options, Bootstrap bootstrap, int seed, int threads) {
    Gauge with(AnalysisOptions changed) {
        return new Gauge(problem, gap, changed, bootstrap, seed, threads);
    }

    /** Returns the figure that the analysis's standard judges by. */
    double margin(Track track, int step) {
        return track.margin(step, options.feasible());
    }

    boolean isFeasible(Track track, int step) {
        return track.isFeasible(step, margin(track, step), options.feasibilityTolerance());
    }

    /** Says whether a solution's objective counts as an achievement. */
    boolean counts(Track track, int step) {
        return !Double.isNaN(track.mean(step)) && (!options.requireFeasible() || isFeasible(track, step));
    }
}
