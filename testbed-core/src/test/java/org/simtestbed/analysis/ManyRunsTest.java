package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.analysis.internal.comparison.Significance;
import org.simtestbed.analysis.internal.intervals.Bootstrap;
import org.simtestbed.analysis.internal.runs.RunAssessor;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Factor;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.runtime.OrderedWork;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;

class ManyRunsTest {
    private static final FunctionProblem LINE = Problem.minimize(
                    Domain.box(1, -1, 2), (x, random) -> x[0] + random.normal(0, 0.3))
            .startingAt(1)
            .withBudget(10);
    private static final Solver GUESSER = search -> {
        search.evaluate(search.initialSolution(), search.random().integer(1, 9));
        search.recommend(new double[] {search.random().uniform(-0.2, 0.5)});
    };

    private static Results synthetic(int runs, IntFunction<Run> maker) {
        return new Synthetic(
                Experiment.of(LINE)
                        .solvers(GUESSER)
                        .macroreplications(runs)
                        .postreplications(2)
                        .plan(),
                (pair, m) -> maker.apply(m));
    }

    @Test
    void aLargeSampleHasTheTextbookIntervals() {
        int runs = 2000;
        Analysis analysis = Analysis.of(synthetic(runs, m -> Synthetic.at(m, (m + 1.0) / (runs + 1))));
        PairAnalysis pair = analysis.pairs().get(0);
        assertThat(analysis.isLargeSample()).isTrue();
        // The values 1 to n have the variance n (n + 1) / 12.
        double reach = 1.961151 * Math.sqrt(1 / (12.0 * (runs + 1)));
        assertThat(pair.summary().area().interval().lower()).isCloseTo(0.5 - reach, within(1e-7));
        assertThat(pair.meanProgress(Quantity.RAW).at(5).interval().upper()).isCloseTo(0.5 + reach, within(1e-7));
        Interval median = pair.quantileProgress(Quantity.RAW).at(5).interval();
        BinomialDistribution below = new BinomialDistribution(null, runs, 0.5);
        assertThat(below.cumulativeProbability(
                        (int) Math.round(median.lower() * (runs + 1)) - 1,
                        (int) Math.round(median.upper() * (runs + 1)) - 1))
                .as("the exact coverage of those order statistics")
                .isBetween(0.95, 0.96);
        Estimate solved = analysis.profiles()
                .orElseThrow()
                .of("custom", Profiles.Kind.CDF)
                .at(1);
        assertThat(solved.value()).isEqualTo(0.1);
        assertThat(solved.interval().upper()).isCloseTo(0.1 + 1.961151 * Math.sqrt(0.09 / (runs - 1)), within(1e-7));
    }

    /** An end of a bootstrap interval from 4,000 resamples has a standard error of 1.1% of the width. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @Tag("slow")
    void intervalsDoNotJumpWhereTheMethodChanges(boolean commonStreams) {
        List<List<Estimate>> both = IntStream.of(Bootstrap.MOST_RESAMPLED_RUNS, Bootstrap.MOST_RESAMPLED_RUNS + 1)
                .mapToObj(runs -> Analysis.of(
                        Experiment.of(LINE)
                                .solvers(List.of(
                                        SolverEntry.of(GUESSER),
                                        SolverEntry.of(search -> search.recommend(new double[] {0.3}))
                                                .labelled("fixed")))
                                .macroreplications(runs)
                                .postreplications(30)
                                .with(new Setting("crn_across_macroreps", commonStreams))
                                .run(),
                        AnalysisOptions.DEFAULT.with("resamples=4000")))
                .map(analysis -> {
                    PairAnalysis pair = analysis.pairs().get(0);
                    List<Comparison> comparisons =
                            analysis.problems().get(0).verdict().comparisons();
                    return List.of(
                            pair.summary().objective(),
                            pair.summary().gap(),
                            pair.summary().area(),
                            pair.summary().areaDeviation(),
                            comparisons.get(0).difference(),
                            comparisons.get(1).difference());
                })
                .toList();
        for (int k = 0; k < both.get(0).size(); k++) {
            Estimate resampled = both.get(0).get(k);
            Estimate large = both.get(1).get(k);
            double width = resampled.interval().upper() - resampled.interval().lower();
            double error = 4 * Math.sqrt(2) * 0.011 * width;
            assertThat(large.value() - large.interval().lower())
                    .as("statistic %d", k)
                    .isCloseTo(resampled.value() - resampled.interval().lower(), within(error));
            assertThat(large.interval().upper() - large.value())
                    .as("statistic %d", k)
                    .isCloseTo(resampled.interval().upper() - resampled.value(), within(error));
        }
    }

    @Test
    void theSignFlipTestOfManyDifferencesHasItsExactValueAlsoWhenAFewDominate() {
        double[] signs =
                IntStream.range(0, 10_000).mapToDouble(i -> i < 5100 ? 1 : -1).toArray();
        double exact = 2 * new BinomialDistribution(null, 10_000, 0.5).cumulativeProbability(4900);
        assertThat(Significance.signFlip(signs, 9999, RandomStream.at(0, 0, 0)))
                .isCloseTo(exact, within(4 * exact / Math.sqrt(200)));
        // Four large terms are all alike in 2 of 16 cases, and the rest then add to them in half. Normal theory says
        // 4.6%.
        double[] outliers = IntStream.range(0, 10_004)
                .mapToDouble(i -> i < 4 ? 1e6 : i % 2 - 0.5)
                .toArray();
        assertThat(Significance.signFlip(outliers, 9999, RandomStream.at(0, 0, 0)))
                .isCloseTo(1 / 16.0, within(4 / 16.0 / Math.sqrt(200)));
    }

    @Test
    @Tag("slow")
    void aClearWinnerAmongHundredsOfSolversIsFound() {
        List<SolverEntry> solvers = IntStream.range(0, 200)
                .mapToObj(k -> SolverEntry.of(GUESSER).labelled(Integer.toString(k)))
                .toList();
        Results results = new Synthetic(
                Experiment.of(LINE)
                        .solvers(solvers)
                        .macroreplications(60)
                        .postreplications(2)
                        .plan(),
                (pair, m) -> Synthetic.at(m, 0.1 + Integer.parseInt(pair.solver()) / 1000.0));
        assertThat(Analysis.of(results, AnalysisOptions.DEFAULT.with("resamples=100"))
                        .problems()
                        .get(0)
                        .verdict()
                        .comparisons())
                .hasSize(2 * 199)
                .allMatch(comparison -> comparison.outcome().startsWith("0 is ahead"))
                .as("no less than the exact p-value")
                .allMatch(comparison -> comparison.pValue() >= Math.scalb(1.0, -59));
    }

    @Test
    void effectsAndQuantileProfilesOfALargeSampleKeepThePairing() {
        int runs = 2000;
        List<SolverEntry> solvers = IntStream.of(0, 1)
                .mapToObj(k -> SolverEntry.of(new Tuned(new Tuned.Options(k))).labelled(Integer.toString(k)))
                .toList();
        // The second solver ends 0 or 0.2 higher, in turn, than the first, which ends anywhere below 0.09.
        Analysis analysis = Analysis.of(new Synthetic(
                Experiment.of(LINE)
                        .solvers(solvers)
                        .macroreplications(runs)
                        .postreplications(2)
                        .plan(),
                (pair, m) -> Synthetic.at(m, 0.09 * m / runs + (pair.solver().equals("1") ? 0.2 * (m % 2) : 0))));
        Estimate effect = MainEffect.of(analysis).get(0).changes().get(0).estimate();
        assertThat(effect.value()).isCloseTo(0.1, within(1e-12));
        assertThat(effect.interval().upper()).isCloseTo(0.1 + 1.961151 * 0.1 / Math.sqrt(runs - 1), within(1e-7));
        Profiles profiles = analysis.profiles().orElseThrow();
        assertThat(profiles.of("0", Profiles.Kind.QUANTILE).at(1)).isEqualTo(new Estimate(1, new Interval(1, 1)));
        assertThat(profiles.difference("1", "0", Profiles.Kind.QUANTILE).at(1))
                .as("exactly half of the second's runs are solved, so its median is in doubt")
                .isEqualTo(new Estimate(0, new Interval(-1, 0)));
    }

    record Tuned(Options factors) implements Solver {
        record Options(@Factor(value = "0", doc = "") int setting) {}

        @Override
        public void solve(Search search) {}
    }

    @Test
    void failuresAreGroupedHoweverTheirMessagesDiffer() {
        Results results = synthetic(
                3000,
                m -> Run.failed(
                        m,
                        switch (m % 3) {
                            case 0 -> "no licence";
                            case 1 -> "x is " + (m - 1000.5) / 7e5;
                            default -> "key " + Integer.toString(m, 26).replaceAll("\\d", "_");
                        }));
        PairAnalysis pair = Analysis.of(results).pairs().get(0);
        List<Ending> endings = pair.endings();
        assertThat(endings.subList(0, 2))
                .extracting(Ending::likeness, Ending::runs)
                .containsExactly(tuple(Ending.Likeness.SAME, 1000), tuple(Ending.Likeness.OTHER_NUMBERS, 1000));
        assertThat(endings.get(0).macroreplications()).containsExactly(0, 3, 6, 9, 12, 15, 18, 21, 24, 27);
        assertThat(endings).hasSize(11).last().extracting(Ending::likeness).isEqualTo(Ending.Likeness.MIXED);
        assertThat(endings.stream().mapToInt(Ending::runs).sum()).isEqualTo(3000);
        assertThat(pair.failures().get(2997).ending()).isEqualTo("no licence");
        assertThat(pair.summary().objective()).isEqualTo(Estimate.NONE);
    }

    @Test
    @Tag("slow")
    void theFilesDependNeitherOnTheThreadsNorOnHowOftenRunsAreRead(@TempDir Path folder) {
        Results results = Experiment.of(LINE.subjectTo("floor", (x, random) -> -x[0] + random.normal()))
                .solvers(
                        List.of(SolverEntry.of(GUESSER), SolverEntry.of(GUESSER).labelled("twin")))
                .macroreplications(RunAssessor.MOST_JUDGED_SINGLY / 2 + 1)
                .postreplications(8)
                .run();
        AnalysisOptions options = AnalysisOptions.DEFAULT.with("resamples=100");
        CsvFiles.write(Analysis.of(results, options, 1), folder.resolve("on1"));
        CsvFiles.analyseAndWrite(results, options, 5, folder.resolve("on5"));
        for (String file : List.of("recommendations.csv", "runs.csv", "summary.csv", "comparisons.csv")) {
            assertThat(folder.resolve("on5").resolve(file))
                    .hasSameBinaryContentAs(folder.resolve("on1").resolve(file));
        }
    }

    @Test
    void runsThatChangeUnderAnAnalysisAreRefused(@TempDir Path folder) {
        AtomicBoolean changed = new AtomicBoolean();
        // So many runs do not all stay in memory.
        Analysis analysis = Analysis.of(synthetic(100_000, m -> Synthetic.at(m, changed.get() ? 0.2 : 0.1)));
        changed.set(true);
        assertThatThrownBy(() -> CsvFiles.write(analysis, folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("changed during the analysis");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void thingsMadeOnManyThreadsArriveInOrderAndFewWait() {
        AtomicInteger made = new AtomicInteger();
        List<Integer> taken = new ArrayList<>();
        OrderedWork.forEach(
                5000,
                4,
                k -> {
                    made.incrementAndGet();
                    return k;
                },
                (thing, k) -> {
                    assertThat(made.get() - k).isLessThanOrEqualTo(64);
                    taken.add(thing);
                });
        assertThat(taken).isEqualTo(IntStream.range(0, 5000).boxed().toList());
        assertThatThrownBy(() -> OrderedWork.forEach(5000, 4, k -> 1 / (k - 77), (thing, k) -> {}))
                .isInstanceOf(ArithmeticException.class);
    }
}
