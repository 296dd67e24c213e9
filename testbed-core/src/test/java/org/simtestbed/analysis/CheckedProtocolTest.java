package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;

class CheckedProtocolTest {
    private static final SolverEntry OPTIMUM = Border.recommending("optimum", 0);
    private static final SolverEntry TIMID = Border.recommending("timid", -0.4);
    private static final SolverEntry OUTSIDE = Border.recommending("outside", 0.15);

    @ParameterizedTest
    @ValueSource(ints = {1, 8})
    void theOptimumOnTheBorderBeatsATimidSolutionAndOneOutsideIsCaught(int constraints) {
        judgeTheBorder(constraints, 60);
    }

    /** The docs state these figures. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(ints = {1, 8, 32})
    void theSameHoldsInManyRuns(int constraints) {
        judgeTheBorder(constraints, 500);
    }

    private static void judgeTheBorder(int constraints, int runs) {
        ProblemAnalysis problem = Analysis.of(experiment(new Border(constraints), OPTIMUM, TIMID, OUTSIDE)
                        .macroreplications(runs)
                        .run())
                .problems()
                .get(0);
        Function<String, Double> share = solver ->
                problem.pair(solver).feasibility().finalShare(Standard.CHECKED).value();
        Function<String, Double> area =
                solver -> problem.pair(solver).summary().area().value();
        System.out.println("# Border, " + constraints + " constraints, " + runs + " runs: feasible "
                + Lists.map(problem.solvers(), share) + ", areas " + Lists.map(problem.solvers(), area)
                + ", optimum by estimate "
                + problem.pair("optimum")
                        .feasibility()
                        .finalShare(Standard.ESTIMATE)
                        .value() + ", unseen "
                + problem.pair("optimum").feasibility().finalUnseenViolation());
        assertThat(share.apply("optimum")).isGreaterThanOrEqualTo(0.9);
        assertThat(share.apply("outside")).isLessThanOrEqualTo(0.05);
        assertThat(area.apply("optimum")).isLessThan(area.apply("timid"));
        assertThat(problem.verdict().text())
                .contains(
                        "optimum is ahead of timid and outside",
                        "on the border as far as can be told",
                        "could go unseen");
    }

    @Test
    void onlyUndecidedSolutionsGetFurtherReplicationsWhichContinueTheirStreams() {
        Border problem = new Border(2);
        Results results = experiment(problem, OPTIMUM, Border.recommending("far", -3), Border.recommending("beyond", 3))
                .macroreplications(2)
                .run();
        Evaluation border = results.runs("Border", "optimum").get(1).solution();
        Evaluation plain = Evaluation.simulate(
                problem, border.x(), results.manifest().protocol().postReplicationStart(1, 1, 0), 3200);
        assertThat(border.count()).isEqualTo(100);
        assertThat(border.checkedConstraint(1)).isEqualTo(plain.constraint(1));
        assertThat(results.runs("Border", "far").get(1).solution().checkedCount())
                .isEqualTo(100);
        assertThat(results.runs("Border", "beyond").get(1).solution().checkedCount())
                .isEqualTo(100);
    }

    @ParameterizedTest
    @CsvSource({"1, true", "1, false", "0.25, true", "0, true", "3, true"})
    void theEffortCapsWhatAnExperimentCostsBeyondItsBudgets(double effort, boolean commonStreams) {
        SolverEntry hugging = Border.recommending(
                "hugging", IntStream.range(0, 10).mapToDouble(k -> -k * 1e-6).toArray());
        Function<String, Long> cost = protocol -> {
            Border problem = new Border(1);
            experiment(problem, hugging)
                    .with(new Setting("protocol", protocol))
                    .with(new Setting("check_effort", effort))
                    .with(new Setting("crn_across_budget", commonStreams))
                    .run();
            return problem.replications().get();
        };
        // The solver leaves the last tenth of each budget unspent.
        double plain = cost.apply("simopt");
        assertThat((double) cost.apply("checked"))
                .isBetween(plain * (1 + effort / 3) - 100, (plain + 5000) * (1 + effort));
    }

    @Test
    void theStepsThatHoldMostBudgetComeFirst() {
        SolverEntry solver = SolverEntry.of(search -> {
                    search.recommend(new double[] {-1e-6});
                    search.evaluate(search.initialSolution(), 10);
                    search.recommend(new double[] {-2e-6});
                    search.evaluate(search.initialSolution(), 4000);
                    search.recommend(new double[] {0});
                })
                .labelled("s");
        Run run = experiment(new Border(1), solver)
                .macroreplications(1)
                .run()
                .runs("Border", "s")
                .get(0);
        Function<Double, Integer> rows =
                x -> Lists.find(run.steps(), step -> step.solution().isAt(new double[] {x}))
                        .orElseThrow()
                        .solution()
                        .checkedCount();
        assertThat(Stream.of(-1e-6, -2e-6, 0.0).map(rows)).containsExactly(100, 800, 3200);
    }

    @Test
    void knownMeansDecideWithoutFurtherReplications() {
        Border known = new Border(3, 0.1, true, new AtomicLong());
        Analysis analysis = Analysis.of(
                experiment(known, OPTIMUM, Border.recommending("hair", 1e-6)).run());
        assertThat(analysis.pairs())
                .extracting(pair -> pair.feasibility().finalVerdicts(FeasibilityVerdict.FEASIBLE))
                .containsExactly(10L, 0L);
        assertThat(analysis.pairs()
                        .get(0)
                        .runs()
                        .get(0)
                        .solution()
                        .orElseThrow()
                        .check()
                        .orElseThrow()
                        .replications())
                .isZero();
        assertThat(analysis.problems().get(0).baseline().start().orElseThrow().value())
                .isEqualTo(-1);
    }

    @Test
    void aConstraintDeclaredExactIsBelievedUnlessItVaries() {
        FunctionProblem plain = Problem.maximize(Domain.unbounded(1), (x, random) -> x[0])
                .startingAt(-1)
                .subjectTo("cap", (x, random) -> x[0]);
        SolverEntry hair = Border.recommending("hair", 1e-6);
        assertThat(Analysis.of(experiment(plain, hair).run())
                        .pairs()
                        .get(0)
                        .feasibility()
                        .finalVerdicts(FeasibilityVerdict.UNDECIDED))
                .isEqualTo(10);
        assertThat(Analysis.of(experiment(plain.withExactConstraints("cap"), hair)
                                .run())
                        .pairs()
                        .get(0)
                        .feasibility()
                        .finalVerdicts(FeasibilityVerdict.INFEASIBLE))
                .isEqualTo(10);
        Problem lying = plain.subjectTo("noisy", (x, random) -> random.normal()).withExactConstraints("noisy");
        assertThat(experiment(lying, hair).run().runs("problem", "hair").get(0).ending())
                .contains("the constraint noisy is declared exact, but its replications differ");
        assertThatThrownBy(() -> plain.withExactConstraints("cup")).hasMessageContaining("cap");
    }

    @Test
    void aChanceInPercentIsNotProvenByAFewQuietReplications() {
        // The chance is x percent, and the limit 1%.
        Problem percent = Problem.maximize(Domain.box(1, 0, 100), (x, random) -> x[0])
                .startingAt(0)
                .withBudget(5000)
                .subjectTo("late", (x, random) -> (random.uniform(0, 100) < x[0] ? 100 : 0) - 1);
        Experiment seenElsewhere = experiment(percent, Border.recommending("s", 30, 2));
        Experiment scaled = Experiment.of(
                        List.of(ProblemEntry.of(percent).measuredBy(List.of(new Setting("constraint_scales", 100)))))
                .solvers(List.of(Border.recommending("s", 2)));
        for (Experiment experiment : List.of(seenElsewhere, scaled, experiment(percent, Border.recommending("s", 2)))) {
            assertThat(problemOf(experiment.macroreplications(60))
                            .pairs()
                            .get(0)
                            .feasibility()
                            .finalVerdicts(FeasibilityVerdict.FEASIBLE))
                    .isZero();
        }
        for (int seed = 0; seed < 20; seed++) {
            assertThat(experiment(percent, Border.recommending("s", 3))
                            .seed(seed)
                            .run()
                            .baseline("problem")
                            .optimum())
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1e-4, 1, 1e6})
    void aConstraintThatNeverVariesIsJudgedInItsOwnUnits(double unit) {
        FunctionProblem plain = Problem.maximize(Domain.unbounded(1), (x, random) -> x[0])
                .startingAt(0)
                .subjectTo("cap", (x, random) -> unit * (x[0] * 0.1 * 3 - 0.9));
        for (Problem problem : List.of(plain, plain.withExactConstraints("cap"))) {
            ProblemAnalysis judged = problemOf(
                    experiment(problem, Border.recommending("rounded", 0, 3), Border.recommending("beyond", 0, 4)));
            assertThat(judged.pairs())
                    .extracting(pair ->
                            pair.feasibility().finalShare(Standard.CHECKED).value())
                    .containsExactly(1.0, 0.0);
        }
    }

    @Test
    void aSolutionOutsideTheDomainRanksBehindOneThatIsMerelyInfeasible() {
        Problem boxed = Problem.minimize(Domain.box(1, 0, 10), (x, random) -> x[0])
                .subjectTo("g", (x, random) -> random.normal(1 - x[0], 0.01));
        assertThat(problemOf(experiment(boxed, Border.recommending("far", 1000), Border.recommending("near", 0.8)))
                        .verdict()
                        .text())
                .startsWith("near is ahead of far");
    }

    @Test
    void aCheckThatIsCutShortRejectsWhatTheIntervalRejects() {
        SolverEntry wandering = Border.recommending(
                "s", IntStream.range(0, 200).mapToDouble(k -> 0.2 + k / 2000.0).toArray());
        List<Assessment> steps = problemOf(experiment(new Border(1), wandering)
                        .with(new Setting("crn_across_budget", false))
                        .macroreplications(2))
                .pairs()
                .get(0)
                .runs()
                .stream()
                .flatMap(run -> run.steps().stream())
                .map(Trajectory.Step::solution)
                .toList();
        assertThat(steps)
                .filteredOn(step -> step.check().orElseThrow().replications() == 100
                        && step.score().interval().upper() < 0)
                .hasSizeGreaterThan(100)
                .noneMatch(step -> step.isFeasible(Standard.CHECKED, 0));
    }

    @Test
    void aReferenceThatFreshReplicationsRefuteGivesWayToTheNextBest() {
        // With a budget of 100 the runs cannot afford to see through 0.1, but 200 of them together can.
        ProblemEntry entry =
                ProblemEntry.of(new Border(1, 0, false, new AtomicLong())).withBudget(100);
        Experiment experiment = Experiment.of(List.of(entry))
                .solvers(List.of(Border.recommending("outside", 0.15), TIMID))
                .macroreplications(200);
        ProblemAnalysis checked = Analysis.of(experiment.run()).problems().get(0);
        assertThat(checked.pair("outside").feasibility().finalVerdicts(FeasibilityVerdict.UNDECIDED))
                .isPositive();
        assertThat(checked.baseline().optimum().orElseThrow().x()).containsExactly(-0.4);
        assertThat(checked.referenceCheck().orElseThrow().verdict()).isEqualTo(FeasibilityVerdict.FEASIBLE);
        assertThat(experiment
                        .with(new Setting("protocol", "simopt"))
                        .run()
                        .baseline("Border")
                        .optimum()
                        .orElseThrow()
                        .x())
                .containsExactly(0.15);
    }

    @Test
    void aGivenReferenceThatIsInfeasibleIsPointedOut() {
        ProblemEntry entry = ProblemEntry.of(new Border(1)).measuredBy(List.of(new Setting("proxy_opt_x", 1)));
        assertThat(Analysis.of(Experiment.of(List.of(entry))
                                .solvers(List.of(TIMID))
                                .run())
                        .problems()
                        .get(0)
                        .remarks())
                .singleElement()
                .asString()
                .startsWith("The reference optimum is infeasible");
    }

    @Test
    void theGapIsKnownToAFewPercentOrIsNotUsed() {
        for (int seed = 0; seed < 20; seed++) {
            Baseline baseline = experiment(new Border(0, 2, false, new AtomicLong()), OPTIMUM)
                    .with(new Setting("crn_across_init_opt", false))
                    .macroreplications(30)
                    .seed(seed)
                    .run()
                    .baseline("Border");
            // Four times the standard error of 1.5% that is aimed at.
            assertThat(baseline.optimum().orElseThrow().value()
                            - baseline.start().orElseThrow().value())
                    .isCloseTo(1, within(0.06));
        }
        Experiment noisy = experiment(new Border(0, 1.5, false, new AtomicLong()), OPTIMUM);
        assertThat(problemOf(noisy).remarks()).singleElement().asString().contains("may count as solved by chance");
        assertThat(problemOf(noisy.with(new Setting("check_effort", 0)))
                        .whyNotNormalized()
                        .orElseThrow())
                .contains("is within noise", "raise check_effort");
        ProblemAnalysis drowned = problemOf(noisy.postreplications(10));
        assertThat(drowned.whyNotNormalized().orElseThrow()).contains("is within noise", "raise postreplications");
        assertThat(drowned.pairs().get(0).areas()).containsOnly(Double.NaN);
        assertThat(problemOf(noisy.postreplications(10).with(new Setting("protocol", "simopt")))
                        .remarks())
                .singleElement()
                .asString()
                .startsWith("Areas and solve times mean little");
    }

    @Test
    void objectivesAreTheSameUnderEveryProtocol() {
        Experiment experiment = experiment(new Border(2), OPTIMUM);
        ProblemAnalysis simopt = problemOf(experiment.with(new Setting("protocol", "simopt")));
        assertThat(problemOf(experiment).pairs().get(0).finals(Assessment::mean))
                .isEqualTo(simopt.pairs().get(0).finals(Assessment::mean));
        assertThat(simopt.pairs().get(0).runs().get(0).solution().orElseThrow().check())
                .isEmpty();
    }

    @Test
    void outputsHaveARowForEachConstraintAndResponse(@TempDir Path folder) throws IOException {
        Results results =
                experiment(new Border(2), OPTIMUM).macroreplications(1).run();
        CsvFiles.write(Analysis.of(results, AnalysisOptions.DEFAULT.with("outputs=final")), folder);
        List<String[]> rows = Lists.map(Files.readAllLines(folder.resolve("outputs.csv")), line -> line.split(",", -1));
        Evaluation solution = results.runs("Border", "optimum").get(0).solution();
        assertThat(rows)
                .allMatch(row -> row.length == 13)
                .extracting(row -> row[5] + " " + row[6])
                .containsExactly("kind name", "constraint g_1", "constraint g_2", "response twice", "response never");
        assertThat(Double.parseDouble(rows.get(2)[7]))
                .isCloseTo(Moments.of(solution.constraint(1)).mean(), within(1e-14));
        assertThat(Double.parseDouble(rows.get(3)[7])).isCloseTo(2 * solution.mean(), within(1e-14));
        assertThat(Double.parseDouble(rows.get(3)[8])).isCloseTo(2 * solution.standardError(), within(1e-14));
        assertThat(Arrays.copyOfRange(rows.get(4), 7, 10)).containsExactly("", "", "0");
    }

    private static ProblemAnalysis problemOf(Experiment experiment) {
        return Analysis.of(experiment.run()).problems().get(0);
    }

    private static Experiment experiment(Problem problem, SolverEntry... solvers) {
        return Experiment.of(problem).solvers(List.of(solvers));
    }
}
