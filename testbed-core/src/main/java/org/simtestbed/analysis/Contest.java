package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** Compares the solvers on one problem: each with each, or, if they are many, the best-looking with each. */
record Contest(Gauge gauge, List<PairAnalysis> pairs) {
    private static final int LEAST_DRAWS = 9999;
    private static final int MOST_DRAWS = 200_000;
    private static final int MOST_IN_ROUND_ROBIN = 40;
    private static final long BYTES_PER_HEAT = 32 << 20;
    private static final int BYTES_PER_STANDING = 16;

    /** Two solvers, by position. */
    private record Match(int first, int second) {}

    /** A match on one measure, before the correction for the others. */
    private record Result(
            Match match, Estimate size, double pValue, boolean firstIsBetter, OptionalLong runsToSettle) {}

    Verdict verdict() {
        double[] ranks = Standings.meanRanks(pairs, gauge);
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
        List<Comparison.Measure> measures = gauge.gap().whyUndefined().isEmpty()
                ? List.of(Comparison.Measure.TERMINAL, Comparison.Measure.AREA)
                : List.of(Comparison.Measure.TERMINAL);
        List<List<Match>> heats = heats(matches);
        List<List<List<Result>>> played = Workers.map(heats.size(), gauge.threads(), k -> play(heats.get(k), measures));
        List<Comparison> comparisons = new ArrayList<>();
        for (int k = 0; k < measures.size(); k++) {
            int measure = k;
            Map<Match, Result> results = played.stream()
                    .flatMap(heat -> heat.get(measure).stream())
                    .collect(Collectors.toMap(Result::match, result -> result));
            comparisons.addAll(corrected(matches.stream().map(results::get).toList(), measures.get(k)));
        }
        List<PairAnalysis> order = positions.stream().map(pairs::get).toList();
        return new Verdict(
                new VerdictText(gauge, order, comparisons).write(),
                order.stream().map(PairAnalysis::solver).toList(),
                List.copyOf(comparisons));
    }

    /** Groups matches so that the solvers of a group fit in memory together. No result depends on the groups. */
    private List<List<Match>> heats(List<Match> matches) {
        long bytes = pairs.stream()
                .map(PairAnalysis::tracks)
                .mapToLong(runs -> runs.sharedBytes() + (long) BYTES_PER_STANDING * runs.count())
                .max()
                .orElseThrow();
        int size = (int) Math.max(1, Math.min(MOST_IN_ROUND_ROBIN, BYTES_PER_HEAT / bytes));
        return List.copyOf(matches.stream()
                .collect(Collectors.groupingBy(
                        match -> new Match(match.first() / size, match.second() / size),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    /** Returns the results of some matches, by measure. */
    private List<List<Result>> play(List<Match> matches, List<Comparison.Measure> measures) {
        Map<Integer, Measures> players = new HashMap<>();
        for (Match match : matches) {
            Stream.of(match.first(), match.second())
                    .forEach(position ->
                            players.computeIfAbsent(position, k -> pairs.get(k).resampledMeasures()));
        }
        return measures.stream().map(measure -> play(matches, players, measure)).toList();
    }

    private List<Result> play(List<Match> matches, Map<Integer, Measures> players, Comparison.Measure measure) {
        Standings[] standings = new Standings[pairs.size()];
        players.keySet().forEach(k -> standings[k] = Standings.of(pairs.get(k), gauge, measure));
        List<Estimate> sizes = sizes(matches, players, measure);
        double wanted = Math.max(LEAST_DRAWS, 2 * family() / level());
        StreamIndex start = new StreamLayout(gauge.seed()).resampling(StreamLayout.Resampling.PERMUTATION_TEST, 0);
        RandomStream random = RandomStream.at(start);
        List<Result> results = new ArrayList<>();
        for (Match match : matches) {
            double[] differences = standings[match.first()].minus(standings[match.second()]);
            double pValue = Significance.signFlip(differences, (int) Math.min(wanted, MOST_DRAWS), random.copy());
            // Draws cannot show a chance as small as so large a family needs, but a bound can.
            double bound = wanted > MOST_DRAWS ? Significance.signFlipBound(differences) : 1;
            results.add(new Result(
                    match,
                    sizes.get(results.size()),
                    bound < 1.0 / MOST_DRAWS ? Math.min(pValue, bound) : pValue,
                    Moments.of(differences).mean() < 0,
                    Significance.runsNeeded(differences, level() / family())));
        }
        return results;
    }

    private List<Comparison> corrected(List<Result> results, Comparison.Measure measure) {
        double[] adjusted =
                Significance.holm(results.stream().mapToDouble(Result::pValue).toArray(), family());
        return IntStream.range(0, results.size())
                .mapToObj(k -> {
                    Result result = results.get(k);
                    String first = pairs.get(result.match().first()).solver();
                    String second = pairs.get(result.match().second()).solver();
                    boolean settled = adjusted[k] <= level();
                    return new Comparison(
                            measure,
                            first,
                            second,
                            result.size(),
                            result.pValue(),
                            adjusted[k],
                            settled ? Optional.of(result.firstIsBetter() ? first : second) : Optional.empty(),
                            settled ? OptionalLong.empty() : result.runsToSettle());
                })
                .toList();
    }

    private List<Estimate> sizes(List<Match> matches, Map<Integer, Measures> players, Comparison.Measure measure) {
        Function<Measures, Measures.OfRun> figure =
                player -> measure == Comparison.Measure.AREA ? player::area : player::finalMean;
        double[][] values = new double[pairs.size()][];
        double[] differences = new double[gauge.bootstrap().resampledRuns()];
        return gauge.bootstrap()
                .estimates(
                        resample -> {
                            players.forEach((k, player) -> values[k] = Measures.in(resample, figure.apply(player)));
                            double[] means = new double[matches.size()];
                            Arrays.setAll(means, k -> resample.mean(subtract(matches.get(k), values, differences)));
                            return means;
                        },
                        () -> {
                            players.forEach((k, player) -> values[k] = player.all(figure.apply(player)));
                            double[] all = new double[pairs.get(0).tracks().count()];
                            return matches.stream()
                                    .map(match ->
                                            gauge.bootstrap().largeSample().mean(subtract(match, values, all)))
                                    .toList();
                        });
    }

    private static double[] subtract(Match match, double[][] values, double[] into) {
        System.arraycopy(values[match.first()], 0, into, 0, into.length);
        Vectors.addMultiple(into, -1, values[match.second()]);
        return into;
    }

    // The data chose the best-looking solver, so the correction is over all pairs, also those not compared.
    private double family() {
        return pairs.size() * (pairs.size() - 1.0) / 2;
    }

    private double level() {
        return 1 - gauge.options().confidence();
    }
}
