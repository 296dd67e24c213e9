package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.simtestbed.analysis.internal.comparison.Significance;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.Solver;

class AnalysisTest {
    /** The objective is x itself, from 1 down to the optimum 0, so that x is also the normalized value. */
    private static final FunctionProblem LINE = Problem.minimize(Domain.box(1, -1, 2), (x, random) -> x[0])
            .startingAt(1)
            .withBudget(10);

    private static SolverEntry script(String label, double... budgetsAndPoints) {
        return SolverEntry.of(search -> {
                    for (int k = 0; k < budgetsAndPoints.length; k += 2) {
                        search.evaluate(search.initialSolution(), (int) (budgetsAndPoints[k] - search.used()));
                        search.recommend(new double[] {budgetsAndPoints[k + 1]});
                    }
                })
                .labelled(label);
    }

    private static ProblemEntry towardsZero(Problem problem) {
        return ProblemEntry.of(problem)
                .measuredBy(List.of(new Setting("proxy_opt_x", 0), new Setting("proxy_opt_val", 0)));
    }

    private static Analysis analyse(Problem problem, SolverEntry... solvers) {
        return Analysis.of(Experiment.of(List.of(towardsZero(problem)))
                .solvers(List.of(solvers))
                .run());
    }

    @Test
    void aCurveThatIsNotMonotoneIsSolvedAtItsFirstCrossing() {
        PairAnalysis pair = analyse(LINE, script("a", 0, 1, 2, 0.05, 5, 0.5, 8, 0.08))
                .pairs()
                .get(0);
        assertThat(pair.solveTimes()).containsOnly(0.2);
        assertThat(pair.areas()[0]).isCloseTo(0.2 + 0.3 * 0.05 + 0.3 * 0.5 + 0.2 * 0.08, within(1e-12));
        assertThat(pair.meanProgress(Quantity.NORMALIZED).at(7).value()).isEqualTo(0.5);
    }

    @Test
    void aLateStartEarnsNoAreaAndBeatingTheReferenceStaysNegative() {
        PairAnalysis pair = analyse(LINE, script("a", 4, -0.5)).pairs().get(0);
        assertThat(pair.areas()[0]).isCloseTo(0.4 - 0.3, within(1e-12));
        assertThat(pair.meanProgress(Quantity.RAW).at(0).value()).isEqualTo(1);
        assertThat(pair.summary().gap().value()).isEqualTo(-0.5);
    }

    @Test
    void withoutAGapNormalizedValuesAreUndefinedAndTheReasonIsGiven() {
        Analysis stuck = Analysis.of(
                Experiment.of(LINE).solvers(List.of(script("a", 0, 1, 3, 2))).run());
        assertThat(stuck.problems().get(0).whyNotNormalized())
                .contains("the best known feasible solution (1) is no better than the start (1)");
        assertThat(stuck.profiles()).isEmpty();
        assertThat(stuck.pairs().get(0).summary().area()).isEqualTo(Estimate.NONE);
        assertThat(stuck.pairs().get(0).meanProgress(Quantity.RAW).at(10).value())
                .isEqualTo(2);
        Analysis hopeless = Analysis.of(Experiment.of(LINE.subjectTo("never", (x, random) -> 1))
                .solvers(List.of(script("a", 0, 0)))
                .run());
        assertThat(hopeless.problems().get(0).whyNotNormalized())
                .contains("no recommended solution could be confirmed as feasible");
    }

    @Test
    void anInfeasibleSolutionSolvesNothingAndLosesToAFeasibleOne() {
        Analysis analysis = analyse(
                LINE.subjectTo("floor", (x, random) -> -x[0]),
                script("cheat", 0, 1, 1, -0.5),
                script("honest", 0, 1, 5, 0.5));
        ProblemAnalysis problem = analysis.problems().get(0);
        assertThat(problem.pair("cheat").solveTimes()).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(problem.pair("cheat").areas()).containsOnly(1);
        assertThat(problem.verdict().text()).startsWith("honest is ahead of cheat (p = 0.002).");
        ProblemAnalysis lax = analysis.with(AnalysisOptions.DEFAULT.with("require_feasible=false"))
                .problems()
                .get(0);
        assertThat(lax.pair("cheat").solveTimes()).containsOnly(0.1);
        assertThat(lax.verdict().order()).containsExactly("cheat", "honest");
        assertThat(analysis.with(AnalysisOptions.DEFAULT.with("feasibility_tolerance=0.5"))
                        .pairs()
                        .get(0)
                        .solveTimes())
                .containsOnly(0.1);
    }

    @ParameterizedTest
    @EnumSource(Standard.class)
    void aSolverThatIsFeasibleInHalfItsRunsLooksSoInEverySummary(Standard standard) {
        // Scores of +5 and -5, whose mean would say "borderline".
        Problem twoFaced = LINE.subjectTo("g", (x, random) -> (x[0] < 0 ? 5 : -5) + random.normal(0, 1e-4));
        AtomicInteger run = new AtomicInteger();
        Solver alternating = search -> search.recommend(new double[] {run.getAndIncrement() % 2 == 0 ? 0.05 : -0.5});
        Results results = Experiment.of(List.of(towardsZero(twoFaced)))
                .solvers(alternating)
                .threads(1)
                .run();
        Analysis analysis = Analysis.of(results, AnalysisOptions.DEFAULT.with("feasible=" + standard, "quantile=0.6"));
        PairAnalysis pair = analysis.pairs().get(0);
        FeasibilitySummary summary = pair.feasibility();
        assertThat(summary.share().at(10).value()).isEqualTo(0.5);
        assertThat(summary.share().at(10).interval().lower())
                .as("Wilson's interval")
                .isCloseTo(0.2366, within(1e-4));
        assertThat(summary.violation().at(10).value()).isCloseTo(2.5, within(1e-3));
        assertThat(summary.band(0.25).at(10).interval().lower()).isCloseTo(-5, within(1e-3));
        assertThat(summary.band(0.25).at(10).interval().upper()).isCloseTo(5, within(1e-3));
        assertThat(summary.attainment(10).at(0).value())
                .as("no objective is attained feasibly by 60% of the runs")
                .isInfinite();
        assertThat(summary.attainment(10).y().get(0).value()).isCloseTo(0.05, within(1e-12));
        assertThat(summary.tightRuns()).containsExactly(5);
        assertThat(Arrays.stream(pair.finals(solution -> solution.score().value())))
                .allMatch(score -> Math.abs(score) > 4.99);
        assertThat(analysis.profiles()
                        .orElseThrow()
                        .of("custom", Profiles.Kind.CDF)
                        .at(1)
                        .value())
                .isEqualTo(0.5);
        assertThat(pair.summary().solveTime().value()).isInfinite();
    }

    @Test
    void theThreeStandardsPartOnABorderlineSolution() {
        Problem borderline = LINE.subjectTo("g", (x, random) -> random.normal());
        FeasibilitySummary summary = Analysis.of(Experiment.of(borderline)
                        .solvers(List.of(script("a", 0, 0)))
                        .macroreplications(400)
                        .run())
                .pairs()
                .get(0)
                .feasibility();
        Map.of(Standard.PROVEN, 0.025, Standard.ESTIMATE, 0.5, Standard.PLAUSIBLE, 0.975)
                .forEach((standard, share) -> assertThat(
                                summary.finalShare(standard).value())
                        .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / 400))));
    }

    @Test
    void failedAndUndefinedRunsAreCountedAndPoisonNothing() {
        Problem holed = Problem.minimize(Domain.box(1, -1, 2), (x, random) -> x[0] == 2 ? Double.NaN : x[0])
                .withNonFiniteAllowed()
                .startingAt(1)
                .withBudget(10);
        AtomicInteger run = new AtomicInteger();
        Solver erratic = search -> search.recommend(new double[][] {{0.05}, {0.05}, {2}, {}}[run.getAndIncrement()]);
        PairAnalysis pair = Analysis.of(Experiment.of(List.of(towardsZero(holed)))
                        .solvers(erratic)
                        .macroreplications(4)
                        .threads(1)
                        .run())
                .pairs()
                .get(0);
        assertThat(pair.failures()).hasSize(1);
        assertThat(pair.summary().objective().value()).isCloseTo(0.05, within(1e-12));
        assertThat(pair.summary().solved().value()).isEqualTo(0.5);
        assertThat(pair.areas()[2]).isEqualTo(1);
    }

    @Test
    void profilesAverageOverProblemsAndDifferencesKeepThePairing() {
        Problem steep = Problem.minimize(Domain.box(1, -1, 2), (x, random) -> x[0] * x[0])
                .startingAt(1)
                .withBudget(10)
                .named("steep");
        Solver lucky = search -> {
            search.evaluate(search.initialSolution(), search.random().integer(1, 9));
            search.recommend(new double[] {0});
        };
        Analysis analysis = Analysis.of(Experiment.of(List.of(towardsZero(LINE), towardsZero(steep)))
                .solvers(List.of(
                        script("a", 2, 0.2, 6, 0),
                        SolverEntry.of(lucky),
                        SolverEntry.of(lucky).labelled("twin")))
                .run());
        Profiles profiles = analysis.profiles().orElseThrow();
        for (Profiles.Kind kind : Profiles.Kind.values()) {
            assertThat(DoubleStream.of(0.1, 0.2, 0.59, 0.6)
                            .map(t -> profiles.of("a", kind).at(t).value())
                            .toArray())
                    .containsExactly(0, 0.5, 0.5, 1);
            assertThat(profiles.difference("twin", "custom", kind).y())
                    .containsOnly(new Estimate(0, new Interval(0, 0)));
        }
        assertThat(profiles.of("twin", Profiles.Kind.CDF).y())
                .anyMatch(estimate ->
                        estimate.interval().upper() > estimate.interval().lower());
    }

    @Test
    void holmsCorrectionAndTheSignFlipTestHaveTheirTextbookValues() {
        assertThat(Significance.holm(new double[] {0.04, 0.01, 0.03, 0.5}, 4))
                .containsExactly(new double[] {0.09, 0.04, 0.09, 0.5}, within(1e-15));
        // Of the 16 sums of ±1 ±2 ±3 ±4, four reach 8 in size.
        assertThat(Significance.signFlip(new double[] {-1, 2, 3, 4, 0}, 0, RandomStream.at(0, 0, 0)))
                .isEqualTo(0.25);
        // 21 or more of 30 signs alike: twice the binomial tail.
        double[] signs =
                IntStream.range(0, 30).mapToDouble(i -> i < 21 ? 1 : -1).toArray();
        assertThat(Significance.signFlip(signs, 9999, RandomStream.at(0, 0, 0)))
                .isCloseTo(0.04277, withinPercentage(400 / Math.sqrt(200)));
    }

    @Test
    void ofVeryManySolversOnlyTheLeaderIsCompared() {
        List<SolverEntry> solvers = IntStream.range(0, 50)
                .mapToObj(k -> script("s" + k, 0, Math.abs(k - 7) / 100.0))
                .toList();
        Verdict verdict = Analysis.of(Experiment.of(LINE)
                        .solvers(solvers)
                        .macroreplications(14)
                        .run())
                .problems()
                .get(0)
                .verdict();
        assertThat(verdict.comparisons())
                .hasSize(2 * 49)
                .allMatch(comparison -> comparison.first().equals("s7") && comparison.adjustedPValue() == 1 / 8192.0);
        assertThat(verdict.text()).contains("s7 is ahead of", "and 41 more");
    }

    @Test
    void ranksAcrossProblemsFindTheGroups() {
        List<ProblemEntry> problems = IntStream.range(0, 6)
                .mapToObj(k -> ProblemEntry.of(LINE).labelled("p" + k))
                .toList();
        Ranking ranking = Analysis.of(Experiment.of(problems)
                        .solvers(List.of(script("c", 0, 0.9), script("a", 0, 0.1), script("b", 0, 0.5)))
                        .run())
                .ranking()
                .orElseThrow();
        assertThat(ranking.meanRanks()).containsExactly(1, 2, 3);
        assertThat(ranking.groups()).containsExactly(List.of("a"), List.of("b"), List.of("c"));
        assertThat(ranking.pValue())
                .as("ten runs of one sign, however many problems")
                .isEqualTo(1 / 512.0);
        assertThat(ranking.text()).contains("it is ahead of b and c");
    }

    @ParameterizedTest
    @CsvSource({"1, true", "5, true", "6, false"})
    void tooFewRunsForAnIntervalAreSaid(int runs, boolean warned) {
        assertThat(Analysis.of(Experiment.of(LINE)
                                .solvers(List.of(script("a", 0, 0)))
                                .macroreplications(runs)
                                .run())
                        .intervalWarning()
                        .isPresent())
                .isEqualTo(warned);
    }
}
