package org.simtestbed.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.Verdict;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamIndex;
import org.simtestbed.random.StreamLayout;

/**
 * Compares the solvers on one problem: each with each, or, if they are many, the best-looking with each.
 *
 * <p>With more than about 100 solvers at the 95% level, Holm's correction needs a smaller p-value than 200,000
 * permutations can show. Hoeffding's bound then stands in where it is that small.
 */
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
            Contrast contrast,
            Comparison.Measure measure,
            Estimate size,
            double pValue,
            boolean firstIsBetter,
            OptionalLong runsToSettle) {}

    public Verdict verdict() {
        List<Integer> positions = Quantiles.order(RunRanks.meanRanks(pairs));
        boolean allPairs = pairs.size() <= MOST_FOR_ALL_PAIRS;
        List<Contrast> contrasts = new ArrayList<>();
        for (int first = 0; first < pairs.size(); first++) {
            for (int second = 0; second < pairs.size(); second++) {
                if (allPairs ? first < second : first == positions.get(0) && second != first) {
                    contrasts.add(new Contrast(first, second));
                }
            }
        }
        List<Comparison.Measure> measures = context.gap().whyUndefined().isEmpty()
                ? List.of(Comparison.Measure.TERMINAL, Comparison.Measure.AREA)
                : List.of(Comparison.Measure.TERMINAL);
        List<List<Contrast>> batches = batches(contrasts);
        Map<Comparison.Measure, Map<Contrast, Result>> results = new EnumMap<>(Comparison.Measure.class);
        for (List<Result> batch :
                Workers.map(batches.size(), context.threads(), k -> compare(batches.get(k), measures))) {
            for (Result result : batch) {
                results.computeIfAbsent(result.measure(), measure -> new HashMap<>())
                        .put(result.contrast(), result);
            }
        }
        List<Comparison> comparisons = new ArrayList<>();
        for (Map<Contrast, Result> own : results.values()) {
            comparisons.addAll(corrected(Lists.map(contrasts, own::get)));
        }
        List<RunMeasures> order = Lists.map(positions, pairs::get);
        List<String> solvers = Lists.map(order, pair -> pair.runs().solver());
        return new Verdict(new VerdictText(context, order, comparisons).write(), solvers, List.copyOf(comparisons));
    }

    /** Groups contrasts so that the solvers of a group fit in memory together. No result depends on the groups. */
    private List<List<Contrast>> batches(List<Contrast> contrasts) {
        long resampled =
                pairs.stream().mapToLong(RunMeasures::resampledBytes).max().orElseThrow();
        long bytes =
                resampled + (long) BYTES_PER_RANKED_RUN * pairs.get(0).runs().count();
        int size = (int) Math.max(1, Math.min(MOST_FOR_ALL_PAIRS, BYTES_PER_BATCH / bytes));
        Map<Contrast, List<Contrast>> batches = new LinkedHashMap<>();
        for (Contrast contrast : contrasts) {
            Contrast groups = new Contrast(contrast.first() / size, contrast.second() / size);
            batches.computeIfAbsent(groups, key -> new ArrayList<>()).add(contrast);
        }
        return List.copyOf(batches.values());
    }

    private List<Result> compare(List<Contrast> contrasts, List<Comparison.Measure> measures) {
        Map<Integer, RunMeasures> solvers = new HashMap<>();
        for (Contrast contrast : contrasts) {
            solvers.computeIfAbsent(contrast.first(), k -> pairs.get(k).resampled());
            solvers.computeIfAbsent(contrast.second(), k -> pairs.get(k).resampled());
        }
        return measures.stream()
                .flatMap(measure -> compare(contrasts, solvers, measure).stream())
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
            double bound = wanted > MOST_DRAWS ? Significance.signFlipBound(differences) : 1;
            double least = bound < 1.0 / MOST_DRAWS ? Math.min(pValue, bound) : pValue;
            boolean firstIsBetter = Moments.of(differences).mean() < 0;
            OptionalLong needed = Significance.runsNeeded(differences, level() / family());
            results.add(new Result(contrast, measure, sizes.get(results.size()), least, firstIsBetter, needed));
        }
        return results;
    }

    private List<Comparison> corrected(List<Result> results) {
        double[] adjusted =
                Significance.holm(results.stream().mapToDouble(Result::pValue).toArray(), family());
        List<Comparison> comparisons = new ArrayList<>();
        for (int k = 0; k < adjusted.length; k++) {
            Result result = results.get(k);
            String first = pairs.get(result.contrast().first()).runs().solver();
            String second = pairs.get(result.contrast().second()).runs().solver();
            boolean settled = adjusted[k] <= level();
            Optional<String> ahead = settled ? Optional.of(result.firstIsBetter() ? first : second) : Optional.empty();
            OptionalLong needed = settled ? OptionalLong.empty() : result.runsToSettle();
            comparisons.add(new Comparison(
                    result.measure(), first, second, result.size(), result.pValue(), adjusted[k], ahead, needed));
        }
        return comparisons;
    }

    private List<Estimate> sizes(
            List<Contrast> contrasts, Map<Integer, RunMeasures> solvers, Comparison.Measure measure) {
        Function<RunMeasures, RunMeasures.OfRun> figure =
                solver -> measure == Comparison.Measure.AREA ? solver::area : solver::finalMean;
        double[][] values = new double[pairs.size()][];
        Bootstrap bootstrap = context.bootstrap();
        double[] differences = new double[bootstrap.resampledRuns()];
        Function<Bootstrap.Resample, double[]> means = resample -> {
            solvers.forEach((k, solver) -> values[k] = RunMeasures.in(resample, figure.apply(solver)));
            return Vectors.of(contrasts.size(), k -> resample.mean(subtract(contrasts.get(k), values, differences)));
        };
        return bootstrap.estimates(means, () -> {
            solvers.forEach((k, solver) -> values[k] = solver.all(figure.apply(solver)));
            double[] all = new double[pairs.get(0).runs().count()];
            return Lists.map(contrasts, contrast -> bootstrap.largeSample().mean(subtract(contrast, values, all)));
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
