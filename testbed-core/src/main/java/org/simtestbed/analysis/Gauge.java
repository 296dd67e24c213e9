package org.simtestbed.analysis;

import java.util.List;
import org.simtestbed.experiment.Manifest;

/** Measures single runs on one problem, in the data or in a resample. */
record Gauge(Manifest.ProblemInfo problem, Gap gap, AnalysisOptions options, Bootstrap bootstrap, int seed) {
    Gauge with(AnalysisOptions changed) {
        return new Gauge(problem, gap, changed, bootstrap, seed);
    }

    boolean isFeasible(Assessment solution) {
        return solution.isFeasible(options.feasible(), options.feasibilityTolerance());
    }

    /** Says whether a solution's objective counts as an achievement. */
    boolean counts(Assessment solution) {
        return !Double.isNaN(solution.mean()) && (!options.requireFeasible() || isFeasible(solution));
    }

    /** Returns the area under the progress curve, in which what does not count is no better than the start. */
    double area(Trajectory run, int resample) {
        if (run.hasFailed() || gap.whyUndefined().isPresent()) {
            return Double.NaN;
        }
        List<Trajectory.Step> path = run.path();
        double area = 0;
        for (int s = 0; s + 1 < path.size(); s++) {
            Assessment solution = path.get(s).solution();
            double left = gap.value(solution, Quantity.NORMALIZED, resample);
            double height = counts(solution) || left > 1 ? left : 1;
            long width = path.get(s + 1).budget() - path.get(s).budget();
            area += width == 0 ? 0 : height * width;
        }
        return area / problem.budget();
    }

    /** Returns the share of the budget at which a run is first solved. A failed run never is. */
    double solveTime(Trajectory run, int resample) {
        if (gap.whyUndefined().isPresent()) {
            return Double.NaN;
        }
        for (Trajectory.Step step : run.path()) {
            if (gap.value(step.solution(), Quantity.NORMALIZED, resample) < options.tolerance()
                    && counts(step.solution())) {
                return (double) step.budget() / problem.budget();
            }
        }
        return Double.POSITIVE_INFINITY;
    }
}
