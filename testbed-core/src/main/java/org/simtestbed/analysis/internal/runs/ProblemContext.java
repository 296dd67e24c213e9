package org.simtestbed.analysis.internal.runs;

import org.simtestbed.analysis.AnalysisOptions;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Protocol;

/**
 * What the runs on one problem are measured with, and that problem's share of the threads.
 *
 * @param comparedProblems the number of the experiment's problems that have several solvers
 */
public record ProblemContext(
        Manifest.ProblemInfo problem,
        OptimalityGap gap,
        AnalysisOptions options,
        Bootstrap bootstrap,
        Protocol protocol,
        int comparedProblems,
        int threads) {
    public ProblemContext with(AnalysisOptions changed) {
        return new ProblemContext(problem, gap, changed, bootstrap, protocol, comparedProblems, threads);
    }

    /** Returns the figure that the analysis's standard judges by. */
    public double margin(RunProgress progress, int step) {
        return progress.margin(step, options.feasible());
    }

    public boolean isFeasible(RunProgress progress, int step) {
        return progress.isFeasible(step, margin(progress, step), options.feasibilityTolerance());
    }

    /** Says whether a solution's objective counts as an achievement. */
    public boolean counts(RunProgress progress, int step) {
        return !Double.isNaN(progress.mean(step)) && (!options.requireFeasible() || isFeasible(progress, step));
    }
}
