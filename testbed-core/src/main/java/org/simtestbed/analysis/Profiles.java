package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.simtestbed.analysis.internal.comparison.CompleteBlock;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.StepFunctions;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;

/** How much of a set of problems each solver has solved, over the share of the budget. */
public final class Profiles {
    /** How a problem's runs make it solved. */
    public enum Kind {
        /** By the share of its runs that are solved. */
        CDF,
        /** Wholly, once the quantile of its solve times is reached. */
        QUANTILE
    }

    private final CompleteBlock block;
    private final Bootstrap bootstrap;
    private final double quantile;

    Profiles(CompleteBlock block, Bootstrap bootstrap, double quantile) {
        this.block = block;
        this.bootstrap = bootstrap;
        this.quantile = quantile;
    }

    /** Returns the labels of the problems. All solvers here ran on all of them. */
    public List<String> problems() {
        return Lists.map(block.problems(), ProblemAnalysis::label);
    }

    /** Returns the labels of the solvers. */
    public List<String> solvers() {
        return block.solvers();
    }

    /** Returns a solver's profile. */
    public Curve of(String solver, Kind kind) {
        return profile(List.of(solver), kind).within(0, 1);
    }

    /** Returns a solver's profile minus that of a reference solver, with the two resampled together. */
    public Curve difference(String solver, String reference, Kind kind) {
        return profile(List.of(solver, reference), kind).within(-1, 1);
    }

    /** Returns the first solver's profile, less that of the second if there is one. */
    private Curve profile(List<String> solvers, Kind kind) {
        List<List<double[]>> times = Lists.map(
                solvers,
                solver -> Lists.map(
                        block.problems(), problem -> problem.pair(solver).solveTimes()));
        DoubleStream all = times.stream().flatMap(List::stream).flatMapToDouble(Arrays::stream);
        double[] grid = StepFunctions.grid(
                DoubleStream.concat(DoubleStream.of(0, 1), all).toArray());
        List<int[][]> counts = Lists.map(solvers, solver -> counts(solver, kind, grid));
        int total = block.problems().size() * (kind == Kind.CDF ? bootstrap.resampledRuns() : 1);
        Function<Bootstrap.Resample, double[]> profile = resample -> {
            double[] first = shares(counts.get(0)[resample.position()], total);
            return counts.size() > 1 ? Vectors.minus(first, shares(counts.get(1)[resample.position()], total)) : first;
        };
        Supplier<List<Estimate>> ofMany =
                () -> kind == Kind.CDF ? sharesOfManyRuns(times, grid) : quantilesOfManyRuns(times, grid);
        return new Curve(grid, bootstrap.estimates(profile, ofMany));
    }

    /** Returns, for each resample, how much is newly solved at each point. One problem at a time is held in memory. */
    private int[][] counts(String solver, Kind kind, double[] grid) {
        int[][] counts = new int[bootstrap.resamples() + 1][grid.length + 1];
        for (ProblemAnalysis problem : block.problems()) {
            RunMeasures measures = problem.pair(solver).measures().resampled();
            bootstrap.forEach(resample -> {
                double[] times = RunMeasures.in(resample, measures::solveTime);
                int[] own = counts[resample.position()];
                if (kind == Kind.QUANTILE) {
                    own[firstSolved(grid, Quantiles.of(resample.expand(times), quantile))]++;
                } else {
                    for (int m = 0; m < times.length; m++) {
                        own[firstSolved(grid, times[m])] += resample.weights()[m];
                    }
                }
            });
        }
        return counts;
    }

    // A macroreplication is one observation on all problems and solvers together, since they share random numbers.
    private List<Estimate> sharesOfManyRuns(List<List<double[]>> times, double[] grid) {
        int runs = times.get(0).get(0).length;
        long[] sums = new long[grid.length];
        long[] squares = new long[grid.length];
        int[] changes = new int[grid.length + 1];
        for (int m = 0; m < runs; m++) {
            Arrays.fill(changes, 0);
            for (int k = 0; k < times.size(); k++) {
                for (double[] onProblem : times.get(k)) {
                    changes[firstSolved(grid, onProblem[m])] += k == 0 ? 1 : -1;
                }
            }
            long solved = 0;
            for (int g = 0; g < grid.length; g++) {
                solved += changes[g];
                sums[g] += solved;
                squares[g] += solved * solved;
            }
        }
        double problems = block.problems().size();
        List<Estimate> shares = new ArrayList<>();
        for (int g = 0; g < grid.length; g++) {
            double mean = (double) sums[g] / runs;
            double variance = Math.max(0, (double) squares[g] - mean * (double) sums[g]) / (runs - 1);
            shares.add(
                    bootstrap.largeSample().mean(new Moments(runs, mean / problems, Math.sqrt(variance) / problems)));
        }
        return shares;
    }

    // The ends put every problem's quantile at an end of its own interval at once, which errs wide.
    private List<Estimate> quantilesOfManyRuns(List<List<double[]>> times, double[] grid) {
        List<List<Estimate>> quantiles = Lists.map(
                times,
                solver -> Lists.map(solver, onProblem -> bootstrap.largeSample().quantile(onProblem, quantile)));
        List<Estimate> shares = new ArrayList<>();
        for (double time : grid) {
            Estimate own = reached(quantiles.get(0), time);
            Estimate other =
                    quantiles.size() > 1 ? reached(quantiles.get(1), time) : new Estimate(0, new Interval(0, 0));
            double lower = own.interval().lower() - other.interval().upper();
            double upper = own.interval().upper() - other.interval().lower();
            shares.add(new Estimate(own.value() - other.value(), new Interval(lower, upper)));
        }
        return shares;
    }

    private static Estimate reached(List<Estimate> quantiles, double time) {
        double estimated = 0;
        double surely = 0;
        double possibly = 0;
        for (Estimate quantile : quantiles) {
            estimated += quantile.value() <= time ? 1 : 0;
            surely += quantile.interval().upper() <= time ? 1 : 0;
            possibly += quantile.interval().lower() <= time ? 1 : 0;
        }
        int count = quantiles.size();
        return new Estimate(estimated / count, new Interval(surely / count, possibly / count));
    }

    /** Returns the first point of the grid by which a time has come; one past the last if it never does. */
    private static int firstSolved(double[] grid, double time) {
        return StepFunctions.positionOf(grid, Math.nextDown(time)) + 1;
    }

    private static double[] shares(int[] counts, int total) {
        double[] shares = new double[counts.length - 1];
        double sum = 0;
        for (int g = 0; g < shares.length; g++) {
            sum += counts[g];
            shares[g] = sum / total;
        }
        return shares;
    }
}
