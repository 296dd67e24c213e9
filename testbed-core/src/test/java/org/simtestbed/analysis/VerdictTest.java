package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;

/** The level and the power of the verdicts, in seeded experiments whose truth is known. */
class VerdictTest {
    private static final AnalysisOptions QUICK = AnalysisOptions.DEFAULT.with("resamples=100");

    /** Where a solver ends, as a share of the gap. */
    private enum Law {
        NORMAL(random -> random.normal(0.4, 0.05)),
        SKEWED(random -> 0.2 + 0.1 * Math.exp(random.normal())),
        TWO_OUTCOMES(random -> random.uniform(0, 1) < 0.5 ? 0.2 : 0.6),
        /** Three runs in ten end infeasible. */
        PARTLY_INFEASIBLE(random -> random.uniform(0, 1) < 0.3 ? random.normal(-5, 1) : random.normal(0.4, 0.05));

        final ToDoubleFunction<RandomStream> draw;

        Law(ToDoubleFunction<RandomStream> draw) {
            this.draw = draw;
        }

        /** Solvers with different numbers are independent, and each is alike on all problems. */
        SolverEntry solver(int number, double shift) {
            return SolverEntry.of(search -> {
                        search.random().skip(10L * number);
                        search.evaluate(
                                search.initialSolution(), search.random().integer(1, 3));
                        search.recommend(new double[] {shift + draw.applyAsDouble(search.random())});
                    })
                    .labelled("s" + number);
        }

        Experiment experiment(int solvers, double spacing, int variants) {
            FunctionProblem line = Problem.minimize(Domain.unbounded(1), (x, random) -> x[0] + random.normal(0, 0.01))
                    .startingAt(1)
                    .withBudget(10);
            Problem problem = this == PARTLY_INFEASIBLE
                    ? line.subjectTo("g", (x, random) -> -1 - x[0]).withExactConstraints("g")
                    : line;
            List<Setting> known = List.of(
                    new Setting("proxy_opt_x", 0), new Setting("proxy_opt_val", 0), new Setting("proxy_init_val", 1));
            return Experiment.of(Lists.of(
                            variants,
                            v -> ProblemEntry.of(problem)
                                    .withBudget(10 + v)
                                    .labelled("p" + v)
                                    .measuredBy(known)))
                    .solvers(Lists.of(solvers, k -> solver(k, k * spacing)))
                    .postreplications(4)
                    .threads(1);
        }
    }

    /** The docs state these figures. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "2, 1, 10, 2000",
        "3, 1, 10, 1000",
        "12, 1, 10, 1000",
        "12, 1, 6, 500",
        "2, 8, 10, 1000",
        "12, 8, 10, 200",
        "2, 1, auto, 500",
        "4, 1, auto, 300"
    })
    void equalSolversSeldomGetAnyFalseVerdict(int solvers, int variants, String runs, int trials) {
        for (Law law : Law.values()) {
            Experiment experiment = law.experiment(solvers, 0, variants).with(new Setting("macroreplications", runs));
            double wrong = share(experiment, trials, VerdictTest::namesAWinner);
            System.out.println("# False verdicts, " + law + ", " + solvers + " solvers, " + variants + " variants, "
                    + runs + " runs: " + wrong + " of " + trials);
            assertThat(wrong).isLessThan(0.05 + 2 * Math.sqrt(0.05 * 0.95 / trials));
        }
    }

    @Test
    void variantsOfOneProblemAreNoFurtherEvidence() {
        assertThat(share(Law.NORMAL.experiment(2, 0, 8), 100, VerdictTest::namesAWinner))
                .isLessThan(0.05 + 2 * Math.sqrt(0.05 * 0.95 / 100));
    }

    @Test
    void twelveSolversFiveDeviationsApartAreToldApartInTenRuns() {
        Analysis analysis = analyse(Law.NORMAL.experiment(12, 0.25, 2));
        for (ProblemAnalysis problem : analysis.problems()) {
            assertThat(problem.verdict().comparisons())
                    .filteredOn(comparison -> comparison.measure() == Comparison.Measure.TERMINAL)
                    .hasSize(66)
                    .allMatch(comparison -> comparison.ahead().equals(Optional.of(comparison.first())));
        }
        assertThat(analysis.ranking().orElseThrow().groups()).hasSize(12);
    }

    /** The docs state these figures. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"2, 0.3", "3, 0.9", "5, 0.99"})
    void twelveSolversAreMostlyToldApart(int deviations, double least) {
        Experiment experiment = Law.NORMAL.experiment(12, 0.05 * deviations, 1);
        List<List<Comparison>> all = trials(experiment, 300)
                .map(analysis -> Lists.filter(
                        analysis.problems().get(0).verdict().comparisons(),
                        comparison -> comparison.measure() == Comparison.Measure.TERMINAL))
                .toList();
        double pairs = all.stream()
                        .flatMap(List::stream)
                        .filter(comparison -> comparison.ahead().isPresent())
                        .count()
                / (66.0 * 300);
        double whole = all.stream()
                        .filter(own -> own.stream()
                                .allMatch(comparison -> comparison.ahead().isPresent()))
                        .count()
                / 300.0;
        System.out.println(
                "# Twelve solvers " + deviations + " deviations apart: pairs " + pairs + ", all pairs " + whole);
        assertThat(pairs).isGreaterThan(least);
    }

    @Test
    void aBadSolverUndoesNoVerdictBetweenOthers() {
        for (int seed = 0; seed < 20; seed++) {
            Experiment two = Law.NORMAL.experiment(2, 0.07, 3).seed(seed);
            Experiment three = two.solvers(Lists.concat(two.solverEntries(), List.of(Law.NORMAL.solver(2, 5))));
            assertThat(analyse(three).ranking().orElseThrow().pairs())
                    .contains(analyse(two).ranking().orElseThrow().pairs().get(0));
        }
    }

    /** The docs state these figures. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "NORMAL, 2, 10, 0.8",
        "NORMAL, 2, 40, 0.8",
        "NORMAL, 6, 10, 0.8",
        "SKEWED, 2, 10, 0.8",
        "PARTLY_INFEASIBLE, 2, 40, 0.5"
    })
    void theDetectableDifferenceIsFoundAboutAsOftenAsIsSaid(Law law, int solvers, int runs, double promised) {

        Experiment equal = law.experiment(solvers, 0, 1).macroreplications(runs);
        double[] stated = trials(equal, 200)
                .mapToDouble(analysis -> first(analysis).detectableDifference())
                .toArray();
        List<SolverEntry> shifted = new ArrayList<>(equal.solverEntries());
        shifted.set(1, law.solver(1, Quantiles.of(stated, 0.5)));
        double power = share(
                equal.solvers(shifted), 400, analysis -> first(analysis).ahead().isPresent());
        System.out.println("# Power at the detectable difference, " + law + ", " + solvers + " solvers, " + runs
                + " runs: " + power + " at " + Quantiles.of(stated, 0.5));
        assertThat(power).isGreaterThan(promised - 3 * Math.sqrt(promised * (1 - promised) / 400));
    }

    /** The docs state this figure. */
    @Tag("slow")
    @Test
    void solversAMarginApartAreSeldomCalledEquivalent() {
        double wrong = share(
                Law.NORMAL.experiment(2, 0.03, 1).macroreplications(80),
                500,
                analysis -> first(analysis).equivalent());
        System.out.println("# Wrongly equivalent: " + wrong);
        assertThat(wrong).isLessThan(0.05);
    }

    @Test
    void autoStopsOnceTheLeaderIsAheadOrEquivalentAndElseAtTheCap() {
        Function<Experiment, Analysis> auto =
                experiment -> analyse(experiment.with(new Setting("macroreplications", "auto")));
        assertThat(auto.apply(Law.NORMAL.experiment(3, 0.3, 1))
                        .manifest()
                        .protocol()
                        .macroreplications())
                .isEqualTo(10);
        Analysis equal = auto.apply(Law.NORMAL.experiment(2, 0, 1));
        assertThat(equal.manifest().protocol().macroreplications()).isGreaterThan(20);
        assertThat(equal.problems().get(0).verdict().text())
                .contains("is equivalent to", "less than 0.03 (3% of the gap)");
        Analysis capped =
                auto.apply(Law.TWO_OUTCOMES.experiment(2, 0, 1).with(new Setting("max_macroreplications", 25)));
        assertThat(capped.stoppingNote())
                .hasValue(
                        "After 25 of at most 25 runs, comparisons with the leader are still open on p0. The verdicts allow for 3 rounds.");
    }

    @Test
    void aSolverNeverGainsByEndingInfeasibleAndTheLeaderIsNotBehind() {
        // It is better in three runs of four, and far worse on average.
        Function<Double, SolverEntry> risky = infeasible -> SolverEntry.of(search -> {
                    double draw = search.random().uniform(0, 1);
                    search.recommend(new double[] {draw < infeasible ? -5 : draw > 0.75 ? 0.9 : 0.1});
                })
                .labelled("risky");
        for (double share : new double[] {0, 0.02}) {
            Analysis analysis = analyse(Law.PARTLY_INFEASIBLE
                    .experiment(1, 0, 2)
                    .solvers(List.of(risky.apply(share), Border.recommending("safe", 0.15)))
                    .macroreplications(200));
            assertThat(analysis.problems().get(0).verdict().text()).startsWith("safe is ahead of risky");
            assertThat(analysis.ranking().orElseThrow().solvers()).containsExactly("safe", "risky");
        }
    }

    @Test
    void aSolverThatIsNeverFeasibleIsNotEquivalentToOneThatStaysAtTheStart() {
        Experiment experiment = Law.PARTLY_INFEASIBLE
                .experiment(1, 0, 1)
                .solvers(List.of(Border.recommending("stay", 1), Border.recommending("cheat", -5)));
        assertThat(first(analyse(experiment)).outcome()).isEqualTo("stay is ahead");
    }

    @Test
    void aTestThatCouldNotSucceedSaysSo() {
        Verdict verdict = analyse(Law.NORMAL.experiment(2, 0.5, 1).macroreplications(5))
                .problems()
                .get(0)
                .verdict();
        assertThat(verdict.text())
                .isEqualTo(
                        "s0 is not distinguishable from s1, and could not have been: a test needs 6 macroreplications here, and there are 5.");
        assertThat(verdict.comparisons()).noneMatch(Comparison::testable);
        assertThat(first(analyse(Law.NORMAL.experiment(2, 0.5, 1).macroreplications(6)))
                        .adjustedPValue())
                .isEqualTo(1 / 32.0);
    }

    @Test
    void anErrorThatAllRunsShareIsNoEvidence() {
        // The two points are equally good, and have independent noise.
        Problem twins = Problem.minimize(Domain.unbounded(1), (x, random) -> {
            random.skip((long) x[0]);
            return random.normal();
        });
        Experiment experiment = Experiment.of(twins)
                .solvers(List.of(Border.recommending("one", 1), Border.recommending("two", 2)))
                .with(new Setting("crn_across_macroreps", true))
                .threads(1);
        assertThat(share(experiment, 100, VerdictTest::namesAWinner))
                .isLessThan(0.05 + 2 * Math.sqrt(0.05 * 0.95 / 100));
    }

    private static boolean namesAWinner(Analysis analysis) {
        return analysis.problems().stream()
                        .flatMap(problem -> problem.verdict().comparisons().stream())
                        .anyMatch(comparison -> comparison.ahead().isPresent())
                || analysis.ranking().stream()
                        .flatMap(ranking -> ranking.pairs().stream())
                        .anyMatch(pair -> pair.ahead().isPresent());
    }

    private static Comparison first(Analysis analysis) {
        return analysis.problems().get(0).verdict().comparisons().get(0);
    }

    private static Analysis analyse(Experiment experiment) {
        return Analysis.of(experiment.run(), QUICK, 1);
    }

    private static Stream<Analysis> trials(Experiment experiment, int count) {
        return IntStream.range(0, count).parallel().mapToObj(seed -> analyse(experiment.seed(seed)));
    }

    private static double share(Experiment experiment, int count, Predicate<Analysis> holds) {
        return (double) trials(experiment, count).filter(holds).count() / count;
    }
}
