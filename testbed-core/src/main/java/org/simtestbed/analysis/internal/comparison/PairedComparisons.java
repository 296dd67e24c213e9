package org.simtestbed.analysis.internal.comparison;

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
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.Verdict;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/** Compares the solvers on one problem: each with each, or, if they are many, the best-looking with each. */
public record PairedComparisons(ProblemContext context, List<RunMeasures> pairs) {
    private static final int LEAST_DRAWS = 9999;
    private static final int MOST_DRAWS = 200_000;
    private static final int MOST_FOR_ALL_PAIRS = 40;
    private static final long BYTES_PER_BATCH = 32 << 20;
    private static final int BYTES_PER_RANKED_RUN = 16;

    /** Two solvers, by position. */
    private record Contrast(int first, int second) {}

    /** A contrast on one measure, before the correction for the others. */
    private record Result(
            Contrast contrast, Estimate size, double pValue, boolean firstIsBetter, OptionalLong runsToSettle) {}

    public Verdict verdict() {
        double[] ranks = RunRanks.meanRanks(pairs);
        List<Integer> positions = IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> ranks[k]))
                .toList();
        boolean allPairs = pairs.size() <= MOST_FOR_ALL_PAIRS;
        List<Contrast> contrasts = (allPairs ? IntStream.range(0, pairs.size()) : IntStream.of(positions.get(0)))
                .boxed()
                .flatMap(i -> IntStream.range(allPairs ? i : 0, pairs.size())
                        .filter(j -> j != i)
                        .mapToObj(j -> new Contrast(i, j)))
                .toList();
        List<Comparison.Measure> measures = context.gap().whyUndefined().isEmpty()
                ? List.of(Comparison.Measure.TERMINAL, Comparison.Measure.AREA)
                : List.of(Comparison.Measure.TERMINAL);
        List<List<Contrast>> batches = batches(contrasts);
        List<List<List<Result>>> compared =
                Workers.map(batches.size(), context.threads(), k -> compare(batches.get(k), measures));
        List<Comparison> comparisons = new ArrayList<>();
        for (int k = 0; k < measures.size(); k++) {
            int measure = k;
            Map<Contrast, Result> results = compared.stream()
                    .flatMap(batch -> batch.get(measure).stream())
                    .collect(Collectors.toMap(Result::contrast, result -> result));
            comparisons.addAll(corrected(contrasts.stream().map(results::get).toList(), measures.get(k)));
        }
        List<RunMeasures> order = positions.stream().map(pairs::get).toList();
        return new Verdict(
                new VerdictText(context, order, comparisons).write(),
                order.stream().map(pair -> pair.runs().solver()).toList(),
                List.copyOf(comparisons));
    }

    /** Groups contrasts so that the solvers of a group fit in memory together. No result depends on the groups. */
    private List<List<Contrast>> batches(List<Contrast> contrasts) {
        long bytes = pairs.stream()
                .mapToLong(pair -> pair.resampledBytes()
                        + (long) BYTES_PER_RANKED_RUN * pair.runs().count())
                .max()
                .orElseThrow();
        int size = (int) Math.max(1, Math.min(MOST_FOR_ALL_PAIRS, BYTES_PER_BATCH / bytes));
        return List.copyOf(contrasts.stream()
                .collect(Collectors.groupingBy(
                        contrast -> new Contrast(contrast.first() / size, contrast.second() / size),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    }

    /** Returns the results of some contrasts, by measure. */
    private List<List<Result>> compare(List<Contrast> contrasts, List<Comparison.Measure> measures) {
        Map<Integer, RunMeasures> solvers = new HashMap<>();
        for (Contrast contrast : contrasts) {
            Stream.of(contrast.first(), contrast.second())
                    .forEach(position ->
                            solvers.computeIfAbsent(position, k -> pairs.get(k).resampled()));
        }
        return measures.stream()
                .map(measure -> compare(contrasts, solvers, measure))
                .toList();
    }

    private List<Result> compare(
            List<Contrast> contrasts, Map<Integer, RunMeasures> solvers, Comparison.Measure measure) {
        RunRanks[] ranked = new RunRanks[pairs.size()];
        solvers.keySet().forEach(k -> ranked[k] = RunRanks.of(pairs.get(k), measure));
        List<Estimate> sizes = sizes(contrasts, solvers, measure);
        double wanted = Math.max(LEAST_DRAWS, 2 * family() / level());
        StreamIndex start = new StreamLayout(context.seed()).resampling(StreamLayout.Resampling.PERMUTATION_TEST, 0);
        RandomStream random = RandomStream.at(start);
        List<Result> results = new ArrayList<>();
        for (Contrast contrast : contrasts) {
            double[] differences = ranked[contrast.first()].minus(ranked[contrast.second()]);
            double pValue = Significance.signFlip(differences, (int) Math.min(wanted, MOST_DRAWS), random.copy());
            // Draws cannot show a chance as small as so large a family needs, but a bound can.
            double bound = wanted > MOST_DRAWS ? Significance.signFlipBound(differences) : 1;
            results.add(new Result(
                    contrast,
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
                    String first = pairs.get(result.contrast().first()).runs().solver();
                    String second = pairs.get(result.contrast().second()).runs().solver();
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

    private List<Estimate> sizes(
            List<Contrast> contrasts, Map<Integer, RunMeasures> solvers, Comparison.Measure measure) {
        Function<RunMeasures, RunMeasures.OfRun> figure =
                solver -> measure == Comparison.Measure.AREA ? solver::area : solver::finalMean;
        double[][] values = new double[pairs.size()][];
        double[] differences = new double[context.bootstrap().resampledRuns()];
        return context.bootstrap()
                .estimates(
                        resample -> {
                            solvers.forEach((k, solver) -> values[k] = RunMeasures.in(resample, figure.apply(solver)));
                            double[] means = new double[contrasts.size()];
                            Arrays.setAll(means, k -> resample.mean(subtract(contrasts.get(k), values, differences)));
                            return means;
                        },
                        () -> {
                            solvers.forEach((k, solver) -> values[k] = solver.all(figure.apply(solver)));
                            double[] all = new double[pairs.get(0).runs().count()];
                            return contrasts.stream()
                                    .map(contrast ->
                                            context.bootstrap().largeSample().mean(subtract(contrast, values, all)))
                                    .toList();
                        });
    }

    private static double[] subtract(Contrast contrast, double[][] values, double[] into) {
        System.arraycopy(values[contrast.first()], 0, into, 0, into.length);
        Vectors.addMultiple(into, -1, values[contrast.second()]);
        return into;
    }

    // The data chose the best-looking solver, so the correction is over all pairs, also those not compared.
    private double family() {
        return pairs.size() * (pairs.size() - 1.0) / 2;
    }

    private double level() {
        return 1 - context.options().confidence();
    }
}
