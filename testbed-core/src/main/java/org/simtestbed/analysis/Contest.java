package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.numeric.Moments;
import org.simtestbed.numeric.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** Compares all solvers on one problem with each other. */
record Contest(Gauge gauge, List<PairAnalysis> pairs) {
    private static final int LEAST_DRAWS = 9999;

    private record Match(PairAnalysis first, PairAnalysis second, double[] differences) {}

    Verdict verdict() {
        List<Comparison> comparisons = new ArrayList<>(compare(Comparison.Measure.TERMINAL));
        if (gauge.gap().whyUndefined().isEmpty()) {
            comparisons.addAll(compare(Comparison.Measure.AREA));
        }
        double[] ranks = Standing.meanRanks(pairs, gauge);
        List<PairAnalysis> order = IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> ranks[k]))
                .map(pairs::get)
                .toList();
        return new Verdict(
                new VerdictText(gauge, order, comparisons).write(),
                order.stream().map(PairAnalysis::solver).toList(),
                List.copyOf(comparisons));
    }

    private List<Comparison> compare(Comparison.Measure measure) {
        List<List<Standing>> standings =
                pairs.stream().map(pair -> Standing.of(pair, gauge, measure)).toList();
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < pairs.size(); i++) {
            for (int j = i + 1; j < pairs.size(); j++) {
                matches.add(new Match(pairs.get(i), pairs.get(j), differences(standings.get(i), standings.get(j))));
            }
        }
        double level = 1 - gauge.options().confidence();
        int draws = (int) Math.max(LEAST_DRAWS, Math.min(1e6, 2 * matches.size() / level));
        StreamIndex start = new StreamLayout(gauge.seed()).resampling(StreamLayout.Resampling.PERMUTATION_TEST, 0);
        double[] pValues = matches.stream()
                .mapToDouble(match -> Significance.signFlip(match.differences(), draws, RandomStream.at(start)))
                .toArray();
        double[] adjusted = Significance.holm(pValues);
        List<Estimate> sizes = sizes(measure);
        return IntStream.range(0, matches.size())
                .mapToObj(k -> {
                    Match match = matches.get(k);
                    boolean settled = adjusted[k] <= level;
                    PairAnalysis better = Moments.of(match.differences()).mean() < 0 ? match.first() : match.second();
                    return new Comparison(
                            measure,
                            match.first().solver(),
                            match.second().solver(),
                            sizes.get(k),
                            pValues[k],
                            adjusted[k],
                            settled ? Optional.of(better.solver()) : Optional.empty(),
                            settled
                                    ? OptionalLong.empty()
                                    : Significance.runsNeeded(match.differences(), level / matches.size()));
                })
                .toList();
    }

    // Values can be subtracted only while all count. Otherwise the runs' ranks among both solvers' stand in for them.
    private static double[] differences(List<Standing> first, List<Standing> second) {
        List<Standing> both = Stream.concat(first.stream(), second.stream()).toList();
        boolean plain = both.stream()
                .allMatch(standing -> standing.grade() == Standing.Grade.COUNTS && Double.isFinite(standing.value()));
        double[] values = plain ? both.stream().mapToDouble(Standing::value).toArray() : Standing.ranks(both);
        return IntStream.range(0, first.size())
                .mapToDouble(m -> values[m] - values[first.size() + m])
                .toArray();
    }

    /** Returns the mean differences of all matches, in their order. */
    private List<Estimate> sizes(Comparison.Measure measure) {
        return gauge.bootstrap().estimates(resample -> {
            int b = resample.number();
            List<double[]> values = pairs.stream()
                    .map(pair -> measure == Comparison.Measure.AREA
                            ? pair.areas(b)
                            : pair.finals(solution -> solution.mean(b)))
                    .toList();
            DoubleStream.Builder means = DoubleStream.builder();
            for (int i = 0; i < values.size(); i++) {
                for (int j = i + 1; j < values.size(); j++) {
                    double[] differences = values.get(i).clone();
                    Vectors.addMultiple(differences, -1, values.get(j));
                    means.add(resample.mean(differences));
                }
            }
            return means.build().toArray();
        });
    }
}
