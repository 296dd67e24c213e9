package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.simtestbed.analysis.Bootstrap.Resample;

/** Follows the solutions that stand in a pair's runs along the budget. A failed run's value is NaN throughout. */
final class Progression {
    private final PairRuns runs;
    private final double[] grid;

    Progression(PairRuns runs, long budget) {
        this.runs = runs;
        int steps = 0;
        for (int m = 0; m < runs.count(); m++) {
            steps += runs.track(m).steps();
        }
        double[] changes = new double[steps + 2];
        changes[steps] = (double) budget;
        for (int m = 0; m < runs.count(); m++) {
            Track track = runs.track(m);
            for (int s = 0; s < track.steps(); s++) {
                changes[--steps] = (double) track.budget(s);
            }
        }
        grid = Curve.grid(changes);
    }

    /** Returns, over the budget, an estimate from the values of all runs. */
    Curve curve(Measures.OfStep value, Function<double[], Estimate> estimate) {
        double[] standing = new double[runs.count()];
        int[] steps = new int[runs.count()];
        // Most runs stay put at most budgets, and then their tracks need not be fetched from memory.
        double[] nextChange = new double[runs.count()];
        Arrays.fill(standing, Double.NaN);
        Arrays.fill(steps, -1);
        List<Estimate> estimates = new ArrayList<>();
        for (double budget : grid) {
            for (int m = 0; m < standing.length; m++) {
                if (nextChange[m] <= budget) {
                    Track track = runs.track(m);
                    int step = track.standingAt(budget, steps[m]);
                    steps[m] = step;
                    standing[m] = step < 0 ? Double.NaN : value.of(m, step, Bootstrap.ORIGINAL);
                    nextChange[m] = step < track.last() ? (double) track.budget(step + 1) : Double.POSITIVE_INFINITY;
                }
            }
            estimates.add(estimate.apply(standing));
        }
        return new Curve(grid, List.copyOf(estimates));
    }

    /**
     * Returns, over the budget, a statistic with the bootstrap's intervals.
     *
     * @param ofMany the same statistic with its interval for a large sample
     */
    Curve resampled(
            Bootstrap bootstrap,
            Measures.OfStep value,
            ToDoubleBiFunction<Resample, double[]> statistic,
            Function<double[], Estimate> ofMany) {
        int[][] steps = new int[grid.length][bootstrap.resampledRuns()];
        for (int g = 0; g < grid.length; g++) {
            for (int m = 0; m < steps[g].length; m++) {
                steps[g][m] = runs.track(m).standingAt(grid[g], g == 0 ? -1 : steps[g - 1][m]);
            }
        }
        double[] standing = new double[bootstrap.resampledRuns()];
        Function<Resample, double[]> along = resample -> {
            double[] statistics = new double[grid.length];
            Arrays.fill(standing, Double.NaN);
            for (int g = 0; g < grid.length; g++) {
                for (int m = 0; m < standing.length; m++) {
                    int step = steps[g][m];
                    if ((g == 0 || step != steps[g - 1][m]) && step >= 0 && resample.weights()[m] > 0) {
                        standing[m] = value.of(m, step, resample.number());
                    }
                }
                statistics[g] = statistic.applyAsDouble(resample, standing);
            }
            return statistics;
        };
        return new Curve(
                grid, bootstrap.estimates(along, () -> curve(value, ofMany).y()));
    }
}
