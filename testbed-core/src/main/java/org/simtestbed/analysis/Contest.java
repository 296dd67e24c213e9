package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.numeric.Moments;
import org.simtestbed.numeric.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** Compares the solvers on one problem: each with each, or, if they are many, the best-looking with each. */
record Contest(Gauge gauge, List<PairAnalysis> pairs) {
    private static final int LEAST_DRAWS = 9999;
    private static final int MOST_DRAWS = 200_000;
    private static final int MOST_IN_ROUND_ROBIN = 40;

    /** Two solvers, by position. */
    private record Match(int first, int second) {}

    Verdict verdict() {
        double[] ranks = Standing.meanRanks(pairs, gauge);
        List<Integer> positions = IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> ranks[k]))
                .toList();
        boolean roundRobin = pairs.size() <= MOST_IN_ROUND_ROBIN;
        List<Match> matches = (roundRobin ? IntStream.range(0, pairs.size()) : IntStream.of(positions.get(0)))
                .boxed()
                .flatMap(i -> IntStream.range(roundRobin ? i : 0, pairs.size())
                        .filter(j -> j != i)
                        .mapToObj(j -> new Match(i, j)))
                .toList();
        List<Comparison> comparisons = new ArrayList<>(compare(matches, Comparison.Measure.TERMINAL));
        if (gauge.gap().whyUndefined().isEmpty()) {
            comparisons.addAll(compare(matches, Comparison.Measure.AREA));
        }
        List<PairAnalysis> order = positions.stream().map(pairs::get).toList();
        return new Verdict(
                new VerdictText(gauge, order, comparisons).write(),
                order.stream().map(PairAnalysis::solver).toList(),
                List.copyOf(comparisons));
    }

    private List<Comparison> compare(List<Match> matches, Comparison.Measure measure) {
        List<List<Standing>> standings =
                pairs.stream().map(pair -> Standing.of(pair, gauge, measure)).toList();
        List<double[]> differences = matches.stream()
                .map(match -> differences(standings.get(match.first()), standings.get(match.second())))
                .toList();
        // The data chose the best-looking solver, so the correction is over all pairs, also those not compared.
        double family = pairs.size() * (pairs.size() - 1.0) / 2;
        double level = 1 - gauge.options().confidence();
        int draws = (int) Math.max(LEAST_DRAWS, Math.min(MOST_DRAWS, 2 * family / level));
        StreamIndex start = new StreamLayout(gauge.seed()).resampling(StreamLayout.Resampling.PERMUTATION_TEST, 0);
        double[] pValues = differences.stream()
                .mapToDouble(values -> Significance.signFlip(values, draws, RandomStream.at(start)))
                .toArray();
        double[] adjusted = Significance.holm(pValues, family);
        List<Estimate> sizes = sizes(matches, measure);
        return IntStream.range(0, matches.size())
                .mapToObj(k -> {
                    String first = pairs.get(matches.get(k).first()).solver();
                    String second = pairs.get(matches.get(k).second()).solver();
                    boolean settled = adjusted[k] <= level;
                    return new Comparison(
                            measure,
                            first,
                            second,
                            sizes.get(k),
                            pValues[k],
                            adjusted[k],
                            settled
                                    ? Optional.of(Moments.of(differences.get(k)).mean() < 0 ? first : second)
                                    : Optional.empty(),
                            settled
                                    ? OptionalLong.empty()
                                    : Significance.runsNeeded(differences.get(k), level / family));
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

    private List<Estimate> sizes(List<Match> matches, Comparison.Measure measure) {
        return gauge.bootstrap().estimates(resample -> {
            int b = resample.number();
            List<double[]> values = pairs.stream()
                    .map(pair -> measure == Comparison.Measure.AREA
                            ? pair.areas(b)
                            : pair.finals(solution -> solution.mean(b)))
                    .toList();
            return matches.stream()
                    .mapToDouble(match -> {
                        double[] differences = values.get(match.first()).clone();
                        Vectors.addMultiple(differences, -1, values.get(match.second()));
                        return resample.mean(differences);
                    })
                    .toArray();
        });
    }
}
