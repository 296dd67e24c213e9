package org.simtestbed.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.analysis.Verdict;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.math.Vectors;

/** Compares the solvers on one problem. Their final solutions and their areas make one family of tests. */
public record PairedComparisons(ProblemContext context, List<RunMeasures> pairs) {
    private static final long BYTES_PER_BATCH = 32 << 20;
    private static final int BYTES_PER_RANKED_RUN = 24;

    /** A contrast on one measure, before the correction for the others. */
    private record Result(
            Contrast contrast,
            Comparison.Measure measure,
            Estimate size,
            PairedTest test,
            boolean equivalent,
            double detectable) {}

    public Verdict verdict() {
        List<Integer> positions = Quantiles.order(RunRanks.standings(pairs));
        List<Contrast> contrasts = Contrast.among(pairs.size(), positions.get(0));
        List<List<Contrast>> batches = batches(contrasts);
        List<Result> results = Workers.map(batches.size(), context.threads(), k -> compare(batches.get(k))).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Result::measure)
                        .thenComparingInt(result -> result.contrast().first())
                        .thenComparingInt(result -> result.contrast().second()))
                .toList();
        List<Comparison> comparisons = corrected(results);
        List<RunMeasures> order = new ArrayList<>(Lists.map(positions, pairs::get));
        // A pair's penalty for infeasible runs is its own, so the best-looking of all can lose to another.
        if (pairs.size() <= Contrast.MOST_FOR_ALL_PAIRS) {
            int leader = IntStream.range(0, order.size())
                    .filter(k -> isUnbeaten(order.get(k).runs().solver(), comparisons))
                    .findFirst()
                    .orElse(0);
            order.add(0, order.remove(leader));
        }
        Verdict wordless = new Verdict("", Lists.map(order, pair -> pair.runs().solver()), comparisons);
        return new Verdict(
                new VerdictText(context, order, wordless.ofLeader(), family()).write(),
                wordless.order(),
                wordless.comparisons());
    }

    private static boolean isUnbeaten(String solver, List<Comparison> comparisons) {
        return comparisons.stream()
                .filter(comparison -> comparison.measure() == Comparison.Measure.TERMINAL)
                .filter(comparison ->
                        comparison.first().equals(solver) || comparison.second().equals(solver))
                .allMatch(comparison -> comparison.ahead().orElse(solver).equals(solver));
    }

    /** Groups contrasts so that the solvers of a group fit in memory together. No result depends on the groups. */
    private List<List<Contrast>> batches(List<Contrast> contrasts) {
        long resampled =
                pairs.stream().mapToLong(RunMeasures::resampledBytes).max().orElseThrow();
        long bytes =
                resampled + (long) BYTES_PER_RANKED_RUN * pairs.get(0).runs().count();
        int size = (int) Math.max(1, Math.min(Contrast.MOST_FOR_ALL_PAIRS, BYTES_PER_BATCH / bytes));
        Map<Contrast, List<Contrast>> batches = new LinkedHashMap<>();
        for (Contrast contrast : contrasts) {
            Contrast groups = new Contrast(contrast.first() / size, contrast.second() / size);
            batches.computeIfAbsent(groups, key -> new ArrayList<>()).add(contrast);
        }
        return List.copyOf(batches.values());
    }

    private List<Result> compare(List<Contrast> contrasts) {
        Map<Integer, RunMeasures> solvers = new HashMap<>();
        for (Contrast contrast : contrasts) {
            solvers.computeIfAbsent(contrast.first(), k -> pairs.get(k).resampled());
            solvers.computeIfAbsent(contrast.second(), k -> pairs.get(k).resampled());
        }
        return measures().stream()
                .flatMap(measure -> compare(contrasts, solvers, measure).stream())
                .toList();
    }

    private List<Result> compare(
            List<Contrast> contrasts, Map<Integer, RunMeasures> solvers, Comparison.Measure measure) {
        Contender[] contenders = new Contender[pairs.size()];
        solvers.keySet().forEach(k -> contenders[k] = new Contender(pairs.get(k), measure));
        List<Estimate> sizes = sizes(contrasts, solvers, measure);
        TestFamily family = family();

        return Lists.of(contrasts.size(), k -> {
            Contender first = contenders[contrasts.get(k).first()];
            Contender second = contenders[contrasts.get(k).second()];
            PairedTest test = PairedTest.of(first.minus(second), context);
            boolean equivalent = first.isEquivalent(second, family);

            double detectable = !family.canReject(test)
                    ? Double.NaN
                    : test.firstIsBetter()
                            ? first.detectableLead(second, family)
                            : second.detectableLead(first, family);

            return new Result(contrasts.get(k), measure, sizes.get(k), test, equivalent, detectable);
        });
    }

    private List<Comparison> corrected(List<Result> results) {
        TestFamily family = family();
        double[] adjusted = family.adjusted(Lists.map(results, Result::test));
        return Lists.of(adjusted.length, k -> {
            Result result = results.get(k);
            PairedTest test = result.test();
            String first = pairs.get(result.contrast().first()).runs().solver();
            String second = pairs.get(result.contrast().second()).runs().solver();
            Optional<String> ahead =
                    family.rejects(adjusted[k]) ? Optional.of(test.firstIsBetter() ? first : second) : Optional.empty();
            return new Comparison(
                    result.measure(),
                    first,
                    second,
                    result.size(),
                    test.pValue(),
                    adjusted[k],
                    ahead,
                    OptionalLong.empty(),
                    result.equivalent(),
                    ahead.isPresent() || family.canReject(test),
                    result.detectable());
        });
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

    private List<Comparison.Measure> measures() {
        return context.gap().whyUndefined().isEmpty()
                ? List.of(Comparison.Measure.TERMINAL, Comparison.Measure.AREA)
                : List.of(Comparison.Measure.TERMINAL);
    }

    private TestFamily family() {
        return TestFamily.onProblem(context, pairs.size(), measures().size());
    }
}
