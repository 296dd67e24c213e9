package org.simtestbed.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.numeric.Vectors;

/** How good a run is, for ranking: first by its class, and within that by a value of which less is better. */
record Standing(Grade grade, double value) implements Comparable<Standing> {
    enum Grade {
        COUNTS,
        INFEASIBLE,
        UNDEFINED
    }

    static List<Standing> of(PairAnalysis pair, Gauge gauge, Comparison.Measure measure) {
        return pair.runs().stream()
                .map(run -> {
                    if (measure == Comparison.Measure.AREA) {
                        return of(Grade.COUNTS, gauge.area(run, Bootstrap.ORIGINAL));
                    }
                    return run.solution()
                            .filter(solution -> !Double.isNaN(solution.mean()))
                            .map(solution -> gauge.counts(solution)
                                    ? of(Grade.COUNTS, gauge.problem().sense().loss(solution.mean()))
                                    : of(
                                            Grade.INFEASIBLE,
                                            Math.max(
                                                    0,
                                                    -solution.margin(
                                                            gauge.options().feasible()))))
                            .orElse(of(Grade.UNDEFINED, 0));
                })
                .toList();
    }

    private static Standing of(Grade grade, double value) {
        return Double.isNaN(value) ? new Standing(Grade.UNDEFINED, 0) : new Standing(grade, value + 0.0);
    }

    /** Returns the rank of each item, from 1; tied items share the mean of their ranks. */
    static <T extends Comparable<T>> double[] ranks(List<T> items) {
        List<Integer> order = IntStream.range(0, items.size())
                .boxed()
                .sorted(Comparator.comparing(items::get))
                .toList();
        double[] ranks = new double[items.size()];
        int from = 0;
        while (from < ranks.length) {
            int to = from + 1;
            while (to < ranks.length && items.get(order.get(to)).compareTo(items.get(order.get(from))) == 0) {
                to++;
            }
            for (int position : order.subList(from, to)) {
                ranks[position] = (from + 1 + to) / 2.0;
            }
            from = to;
        }
        return ranks;
    }

    /** Returns, for each solver, the mean over macroreplications of its final solution's rank among the solvers. */
    static double[] meanRanks(List<PairAnalysis> pairs, Gauge gauge) {
        List<List<Standing>> standings = pairs.stream()
                .map(pair -> of(pair, gauge, Comparison.Measure.TERMINAL))
                .toList();
        int runs = standings.get(0).size();
        double[] sums = new double[pairs.size()];
        for (int m = 0; m < runs; m++) {
            int run = m;
            Vectors.addMultiple(
                    sums,
                    1,
                    ranks(standings.stream().map(solver -> solver.get(run)).toList()));
        }
        return Arrays.stream(sums).map(sum -> sum / runs).toArray();
    }

    @Override
    public int compareTo(Standing other) {
        return grade != other.grade ? grade.compareTo(other.grade) : Double.compare(value, other.value);
    }
}
