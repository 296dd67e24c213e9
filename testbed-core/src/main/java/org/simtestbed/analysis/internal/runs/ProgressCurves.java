package org.simtestbed.analysis.internal.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.simtestbed.analysis.Curve;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.intervals.Bootstrap.Resample;
import org.simtestbed.math.Vectors;

/** Turns the progress of a pair's runs into curves over the budget. A failed run's value is NaN throughout. */
public final class ProgressCurves {
    private final PairRuns runs;
    private final double[] grid;

    public ProgressCurves(PairRuns runs, long budget) {
        this.runs = runs;
        int steps = 0;
        for (int m = 0; m < runs.count(); m++) {
            steps += runs.progress(m).steps();
        }
        double[] changes = new double[steps + 2];
        changes[steps] = (double) budget;
        for (int m = 0; m < runs.count(); m++) {
            RunProgress progress = runs.progress(m);
            for (int s = 0; s < progress.steps(); s++) {
                changes[--steps] = (double) progress.budget(s);
            }
        }
        grid = StepFunctions.grid(changes);
    }

    /** Returns, over the budget, an estimate from the values of all runs. */
    public Curve curve(RunMeasures.OfStep value, Function<double[], Estimate> estimate) {
        double[] current = Vectors.filled(runs.count(), Double.NaN);
        int[] steps = new int[runs.count()];
        // Most runs stay put at most budgets, and then their progress need not be fetched from memory.
        double[] nextChange = new double[runs.count()];
        Arrays.fill(steps, -1);
        List<Estimate> estimates = new ArrayList<>();
        for (double budget : grid) {
            for (int m = 0; m < current.length; m++) {
                if (nextChange[m] <= budget) {
                    RunProgress progress = runs.progress(m);
                    int step = progress.stepAt(budget, steps[m]);
                    steps[m] = step;
                    current[m] = step < 0 ? Double.NaN : value.of(m, step, Bootstrap.ORIGINAL);
                    nextChange[m] =
                            step < progress.last() ? (double) progress.budget(step + 1) : Double.POSITIVE_INFINITY;
                }
            }
            estimates.add(estimate.apply(current));
        }
        return new Curve(grid, List.copyOf(estimates));
    }

    /** Returns a statistic over the budget, with the bootstrap's intervals or else those of a large sample. */
    public Curve resampled(
            Bootstrap bootstrap,
            RunMeasures.OfStep value,
            ToDoubleBiFunction<Resample, double[]> statistic,
            Function<double[], Estimate> ofMany) {
        int[][] steps = new int[grid.length][bootstrap.resampledRuns()];
        for (int g = 0; g < grid.length; g++) {
            for (int m = 0; m < steps[g].length; m++) {
                steps[g][m] = runs.progress(m).stepAt(grid[g], g == 0 ? -1 : steps[g - 1][m]);
            }
        }
        double[] current = new double[bootstrap.resampledRuns()];
        Function<Resample, double[]> along = resample -> {
            double[] statistics = new double[grid.length];
            Arrays.fill(current, Double.NaN);
            for (int g = 0; g < grid.length; g++) {
                for (int m = 0; m < current.length; m++) {
                    int step = steps[g][m];
                    if ((g == 0 || step != steps[g - 1][m]) && step >= 0 && resample.weights()[m] > 0) {
                        current[m] = value.of(m, step, resample.number());
                    }
                }
                statistics[g] = statistic.applyAsDouble(resample, current);
            }
            return statistics;
        };
        return new Curve(
                grid, bootstrap.estimates(along, () -> curve(value, ofMany).y()));
    }
}
