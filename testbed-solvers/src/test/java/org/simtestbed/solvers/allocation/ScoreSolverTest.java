package org.simtestbed.solvers.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.problem.Simulation;
import org.simtestbed.problems.contam.BinaryPrevention;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Note;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Runs;

class ScoreSolverTest {
    private static final Domain FIVE = Domain.integers(1, 0, 4);

    static Stream<Solver> variants() {
        return Arrays.stream(Family.values())
                .flatMap(family -> Arrays.stream(AllocationRule.values())
                        .map(rule -> new ScoreSolver(new ScoreSolver.Options(8, 20, family, rule, 0.05))));
    }

    @Test
    void spendsItsWholeBudgetAndRecommendsOnlyChanges() {
        History history = Trial.of(TalkExample.problem(26, 1), new ScoreSolver())
                .withBudget(1013)
                .run();
        assertThat(history.used()).isEqualTo(1013);
        List<Recommendation> steps = history.recommendations();
        assertThat(steps.get(0)).isEqualTo(new Recommendation(0, new double[] {26}));
        assertThat(steps.get(1).budget()).isEqualTo(26 * 8);
        for (int i = 1; i < steps.size() - 1; i++) {
            assertThat(steps.get(i).x()).isNotEqualTo(steps.get(i - 1).x());
        }
    }

    @ParameterizedTest
    @EnumSource
    void itsSharesApproachThoseOfTheTrueMeans(AllocationRule rule) {
        int budget = 200_000;
        double[] taken = new double[5];
        Problem problem = Problem.minimize(FIVE, (x, random) -> {
                    taken[(int) x[0]] += 1.0 / budget;
                    return random.normal(x[0], 1);
                })
                .subjectTo("floor", (x, random) -> random.normal(0.75 - x[0], 1))
                .withBudget(budget);
        Trial.of(problem, new ScoreSolver(new ScoreSolver.Options(100, 20, Family.NORMAL, rule, 0)))
                .run();
        List<NormalSystem> systems = IntStream.range(0, 5)
                .mapToObj(i -> new NormalSystem("s" + i, new double[] {i, 0.75 - i}, new double[] {1, 1}))
                .toList();
        Rates rates = Rates.normal(systems, List.of(Threshold.atMost("floor", 0)), Sense.MINIMIZE);
        // A score from n replications at a distance of d deviations is off by about sqrt(4 / d² + 2) / sqrt(n) of
        // itself.
        double[] shares = rates.allocate(rule).shares();
        for (int i = 0; i < 5; i++) {
            assertThat(taken[i])
                    .isCloseTo(shares[i], within(4 * Math.sqrt((4 / (0.25 * 0.25) + 2) * shares[i] / budget)));
        }
    }

    @Test
    void selectsTheBestJustAsOftenInTinyUnits() {
        assertThat(correctOf200(-30)).isEqualTo(correctOf200(0)).isGreaterThan(180);
    }

    // SELECTION-1, whose best system is the first.
    private static long correctOf200(int power) {
        Problem original = TalkExample.problem(26, 1);
        Problem scaled = new Problem() {
            @Override
            public Definition definition() {
                return original.definition();
            }

            @Override
            public Simulation prepare(double[] x) {
                Simulation simulation = original.prepare(x);
                return (random, outcome) -> {
                    simulation.replicate(random, outcome);
                    outcome.setObjective(Math.scalb(outcome.objective(), power));
                };
            }
        };
        return Runs.of(Trial.of(scaled, new ScoreSolver()), 200).stream()
                .filter(run -> run.solution()[0] == 1)
                .count();
    }

    @Test
    void anObjectiveInTinyUnitsIsNoIndicator() {
        Problem tiny = Problem.minimize(FIVE, (x, random) -> -1e-12 * (1 + x[0] + random.uniform()));
        History history = Trial.of(tiny, Factors.configure(new ScoreSolver(), "family=bernoulli"))
                .run();
        assertThat(Runs.note(history, "family")).endsWith("taken as normal: the objective");
    }

    @Test
    void aMeanThatMissesItsThresholdByRoundingMeetsIt() {
        List<NormalSystem> systems = List.of(
                new NormalSystem("best", new double[] {0, 0.1}, new double[] {1, 1}),
                new NormalSystem("tied", new double[] {1, 0.1 + 0.2}, new double[] {1, 1}));
        assertThat(Rates.normal(systems, List.of(Threshold.atMost("g", 0.3)), Sense.MINIMIZE)
                        .isFeasible(1))
                .isTrue();
    }

    @Test
    void neverSimulatesWhatBreaksADeterministicConstraint() {
        Domain domain = Domain.integers(2, 0, 5).subjectTo("the sum is at most 4", x -> x[0] + x[1] <= 4);
        Set<List<Double>> seen = new HashSet<>();
        Problem problem = Problem.maximize(domain, (x, random) -> {
                    seen.add(List.of(x[0], x[1]));
                    return random.normal(x[0] * x[1], 0.5);
                })
                .startingAt(0, 0);
        Trial trial = Trial.of(problem, new ScoreSolver());
        assertThat(trial.run().solution()).containsExactly(2, 2);
        assertThat(seen).hasSize(15).allMatch(x -> x.get(0) + x.get(1) <= 4);
        assertThat(trial.withBudget(15 * 8).objection()).isEmpty();
        assertThat(trial.withBudget(15 * 8 - 1).objection().orElseThrow()).contains("a budget of at least 120");
    }

    @ParameterizedTest
    @MethodSource("variants")
    void recommendsTheLeastInfeasibleIfNoneIsFeasible(Solver solver) {
        History history = run(
                solver,
                Problem.minimize(FIVE, (x, random) -> random.normal(x[0], 1))
                        .subjectTo("far", (x, random) -> random.normal(2 + Math.abs(x[0] - 3), 0.3)));
        assertThat(history.solution()).containsExactly(3);
        assertThat(history.notes())
                .extracting(Note::text)
                .anyMatch(text -> text.contains("no solution looks feasible"));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void copesWithTiesAndNoNoise(Solver solver) {
        History history = run(
                solver,
                Problem.minimize(FIVE, (x, random) -> x[0] < 3 ? 0 : 1)
                        .subjectTo("edge", (x, random) -> x[0] == 0 ? 1 : 0));
        assertThat(history.solution()).containsExactly(1);
        assertThat(history.used()).isEqualTo(1000);
    }

    @ParameterizedTest
    @MethodSource("variants")
    void passesOverSolutionsThatGiveNoNumber(Solver solver) {
        FunctionProblem problem = Problem.minimize(
                        FIVE, (x, random) -> x[0] == 0 ? Double.NaN : random.normal(x[0], 0.1))
                .subjectTo("odd", (x, random) -> x[0] == 1 ? Double.NaN : x[0] == 2 ? Double.POSITIVE_INFINITY : -1)
                .withNonFiniteAllowed();
        assertThat(run(solver, problem).solution()).containsExactly(3);
        assertThat(run(solver, Problem.minimize(FIVE, (x, random) -> Double.NaN).withNonFiniteAllowed())
                        .notes())
                .extracting(Note::text)
                .anyMatch(text -> text.contains("NaN"));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void copesWithChancesOfZeroAndOne(Solver solver) {
        FunctionProblem problem = Problem.maximize(FIVE, (x, random) -> random.binomial(1, Math.min(1, x[0] / 3)))
                .subjectTo("late", (x, random) -> random.binomial(1, x[0] == 4 ? 1 : 0) - 0.2);
        History history = run(solver, problem);
        assertThat(history.solution()).containsExactly(3);
        assertThat(history.notes()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void isNotFooledByAFirstStageWithoutAFailure(Family family) {
        // Solution 0 is cheaper but fails twice as often as allowed; in 43% of runs its first stage shows no failure.
        Problem problem = Problem.minimize(Domain.integers(1, 0, 2), (x, random) -> x[0])
                .subjectTo("fails", (x, random) -> random.binomial(1, x[0] == 0 ? 0.1 : x[0] == 1 ? 0 : 0.5) - 0.05)
                .withBudget(2000);
        Trial trial =
                Trial.of(problem, new ScoreSolver(new ScoreSolver.Options(8, 20, family, AllocationRule.SCORE, 0)));
        assertThat(IntStream.range(0, 50)
                        .mapToDouble(m -> trial.onStreams(0, m).run().solution()[0]))
                .containsOnly(1.0);
    }

    @ParameterizedTest
    @MethodSource("variants")
    void takesASingleSolution(Solver solver) {
        assertThat(run(solver, Problem.minimize(Domain.integers(2, 7, 7), (x, random) -> random.normal()))
                        .solution())
                .containsExactly(7, 7);
    }

    @Test
    void refusesADomainThatItCannotList() {
        assertThat(objection(Domain.integers(1, 0, Double.POSITIVE_INFINITY))).contains("finite bounds");
        assertThat(objection(Domain.integers(6, 0, 9))).contains("too large to list", "1,000,000 solutions");
        assertThat(objection(Domain.integers(500, 0, 99))).contains("too large to list");
        assertThat(objection(Domain.integers(20, 0, 9).subjectTo("never", x -> false)))
                .contains("too large to list");
        assertThat(objection(FIVE.subjectTo("never", x -> false))).contains("no solution meets");
        assertThat(objection(Domain.box(1, 0, 1))).contains("integer");
    }

    @ParameterizedTest
    @MethodSource("variants")
    void runsOnEveryBuiltInProblemThatItFitsAtASmallBudget(Solver solver) {
        assertRunsOnBuiltInProblems(solver, 2000);
    }

    @Tag("slow")
    @Test
    void runsWithItsDefaultsOnEveryBuiltInProblemThatItFits() {
        assertRunsOnBuiltInProblems(new ScoreSolver(), Long.MAX_VALUE);
    }

    @Test
    void saysWhichOutputsAreNotBernoulli() {
        Solver solver = Factors.configure(new ScoreSolver(), List.of(new Setting("family", "bernoulli")));
        assertThat(run(solver, new BinaryPrevention()).notes())
                .containsExactly(new Note("family", "not an indicator, and so taken as normal: the objective"));
    }

    private static void assertRunsOnBuiltInProblems(Solver solver, long largestBudget) {
        List<String> fitting = new ArrayList<>();
        for (Problem problem : ServiceLoader.load(Problem.class)) {
            long budget = Math.min(problem.definition().budget(), largestBudget);
            Trial trial = Trial.of(problem, solver).withBudget(budget);
            if (trial.objection().isEmpty()) {
                fitting.add(problem.id());
                History history = trial.run();
                assertThat(history.used()).isEqualTo(budget);
                assertThat(problem.definition().domain().violation(history.solution()))
                        .isEmpty();
            }
        }
        assertThat(fitting).contains("CONTAM-1", "SELECTION-1");
    }

    private static History run(Solver solver, Problem problem) {
        return Trial.of(problem, solver).run();
    }

    private static String objection(Domain domain) {
        Problem problem = Problem.minimize(domain, (x, random) -> 0).withBudget(Long.MAX_VALUE);
        return Trial.of(problem, new ScoreSolver()).objection().orElseThrow();
    }
}
