package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.simtestbed.analysis.Bootstrap.Resample;
import org.simtestbed.numeric.Quantiles;
import org.simtestbed.numeric.Vectors;

/** How much of a set of problems each solver has solved, over the share of the budget. */
public final class Profiles {
    /** How a problem's runs make it solved. */
    public enum Kind {
        /** By the share of its runs that are solved. */
        CDF,
        /** Wholly, once the quantile of its solve times is reached. */
        QUANTILE
    }

    private final Block block;
    private final Bootstrap bootstrap;
    private final double quantile;

    Profiles(Block block, Bootstrap bootstrap, double quantile) {
        this.block = block;
        this.bootstrap = bootstrap;
        this.quantile = quantile;
    }

    /** Returns the labels of the problems. All solvers here ran on all of them. */
    public List<String> problems() {
        return block.problems().stream().map(ProblemAnalysis::label).toList();
    }

    /** Returns the labels of the solvers. */
    public List<String> solvers() {
        return block.solvers();
    }

    /** Returns a solver's profile. */
    public Curve of(String solver, Kind kind) {
        double[] grid = grid(Stream.of(solver));
        return new Curve(grid, bootstrap.estimates(resample -> solved(solver, kind, grid, resample)));
    }

    /** Returns a solver's profile minus that of a reference solver, with the two resampled together. */
    public Curve difference(String solver, String reference, Kind kind) {
        double[] grid = grid(Stream.of(solver, reference));
        return new Curve(grid, bootstrap.estimates(resample -> {
            double[] difference = solved(solver, kind, grid, resample);
            Vectors.addMultiple(difference, -1, solved(reference, kind, grid, resample));
            return difference;
        }));
    }

    private double[] solved(String solver, Kind kind, double[] grid, Resample resample) {
        double[] counts = new double[grid.length];
        int total = 0;
        for (ProblemAnalysis problem : block.problems()) {
            double[] times = resample.expand(problem.pair(solver).solveTimes(resample.number()));
            for (double time : kind == Kind.CDF ? times : new double[] {Quantiles.of(times, quantile)}) {
                int first = Curve.positionOf(grid, Math.nextDown(time)) + 1;
                total++;
                if (first < grid.length) {
                    counts[first]++;
                }
            }
        }
        double sum = 0;
        for (int g = 0; g < grid.length; g++) {
            sum += counts[g];
            counts[g] = sum / total;
        }
        return counts;
    }

    private double[] grid(Stream<String> solvers) {
        return Curve.grid(DoubleStream.concat(
                DoubleStream.of(0, 1),
                solvers.flatMap(solver -> block.problems().stream().map(problem -> problem.pair(solver)))
                        .flatMapToDouble(pair -> Arrays.stream(pair.solveTimes()))));
    }
}
