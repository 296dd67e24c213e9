package org.simtestbed.solvers.bayesopt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.Runs;

class BayesOptTest {
    private static final Solver SOLVER = new BayesOpt();

    @Test
    void theStartIsFollowedByALatinHypercube() {
        Probe probe = Probe.of(Domain.box(2, 0, 6), Probe::bowl, 5, 5);
        probe.run(SOLVER, 80);
        probe.assertPointsFrom(0, 5, 5);
        assertHypercube(probe, 6, 6);
    }

    @ParameterizedTest
    @CsvSource({"56, 100, auto, 5, 9", "2, 601, auto, 7, 6", "1, 2000, 99, 10, 99"})
    void autoLeavesHalfTheBudgetAfterTheDesign(int dimension, long budget, String given, int size, int design) {
        Probe probe = Probe.of(Domain.box(dimension, 0, 1), Probe::bowl, new double[dimension]);
        probe.run(SOLVER, budget, "design_points=" + given, "candidates=5");
        assertThat(probe.counts().subList(0, design + 1)).containsOnly(size);
        assertHypercube(probe, design, 1);
    }

    @Test
    void itTakesEveryBuiltInProblem() {
        for (Problem problem : ServiceLoader.load(Problem.class)) {
            assertThat(Trial.of(problem, SOLVER).objection()).as(problem.id()).isEmpty();
        }
    }

    @Test
    void theBudgetMustPayForTheDesignAndOneMoreVisit() {
        Trial trial = Trial.of(
                Probe.of(Domain.box(2, 0, 1), Probe::bowl, 1, 1),
                Factors.configure(SOLVER, "sample_size=7", "design_points=4"));
        assertThat(trial.withBudget(41).objection().orElseThrow())
                .contains("budget of at least 42", "design_points", "sample_size");
        assertThat(trial.withBudget(42).run().used()).isEqualTo(42);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sample_size", "design_points", "candidates"})
    void aHugeCountIsRefusedByName(String factor) {
        assertThatThrownBy(() -> Factors.configure(SOLVER, factor + "=" + Integer.MAX_VALUE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(factor);
    }

    @Test
    void itFindsTheBottomOfABowlAndLeavesAFixedVariableAlone() {
        Domain domain = Domain.box(new double[] {-4, 3, -4}, new double[] {4, 3, 4});
        Probe probe = Probe.of(domain, Probe::bowl, 3, 3, -2);
        assertThat(probe.run(SOLVER, 150).solution()).containsExactly(new double[] {0, 3, 0}, within(0.1));
        assertThat(probe.points()).allMatch(x -> x[1] == 3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itFindsTheBestFeasiblePointOfATinyLattice(boolean common) {
        Problem problem = Problem.minimize(Domain.integers(1, 0, 3), (x, random) -> random.normal(x[0], 0.2))
                .subjectTo("floor", (x, random) -> random.normal(1.5 - x[0], 0.2))
                .startingAt(3);
        History history = Trial.of(problem, SOLVER)
                .withBudget(200)
                .withCommonRandomNumbers(common)
                .run();
        assertThat(history.solution()).containsExactly(2);
        assertThat(history.used()).isEqualTo(200);
        assertThat(history.notes()).isEmpty();
    }

    @Test
    void itStaysInItsBoxAndSaysSo() {
        Domain naturals = Domain.integers(1, 0, Double.POSITIVE_INFINITY);
        Probe probe = Probe.of(naturals, x -> -x[0], 3);
        History history = probe.run(SOLVER, 100);
        assertThat(history.solution()).containsExactly(9);
        assertThat(probe.points()).allMatch(x -> x[0] <= 9);
        assertThat(Runs.note(history, "box")).contains("x1 in [0, 9]");
    }

    @Test
    void aDomainOfOnePointEndsTheRun() {
        History history = Probe.of(Domain.box(2, 1, 1), Probe::bowl, 1, 1).run(SOLVER, 100);
        assertThat(history.solution()).containsExactly(1, 1);
        assertThat(history.stopReason()).contains("single point");
    }

    @Test
    void aFullModelSpendsTheBudgetAndKeepsItsBestPoint() {
        Probe probe = Probe.of(Domain.box(3, -4, 4), Probe::bowl, 3, 3, 3);
        History history = probe.run(SOLVER, 1203, "sample_size=2", "candidates=5");
        assertThat(history.used()).isEqualTo(1202);
        assertThat(history.stopReason()).isEqualTo(History.BUDGET_SPENT);
        assertThat(Runs.note(history, "model")).contains("100 points");
        assertThat(Probe.bowl(history.solution()))
                .isEqualTo(
                        probe.points().stream().mapToDouble(Probe::bowl).min().orElseThrow());
    }

    @Test
    void momentsOfValuesWhoseSquaresOverflowAreRight() {
        RunningMoments moments = new RunningMoments();
        Arrays.stream(new double[] {0, 1e300, 5e300}).forEach(moments::add);
        assertThat(moments.mean() / 1e300).isCloseTo(2, within(1e-14));
        assertThat(moments.standardError() / 1e300).isCloseTo(Math.sqrt(7.0 / 3), within(1e-14));
    }

    /** Asserts that the points after the start fill every one of so many cells, in each variable. */
    private static void assertHypercube(Probe probe, int points, double width) {
        for (int j = 0; j < probe.points().get(0).length; j++) {
            int variable = j;
            assertThat(Vectors.of(points, i -> Math.floor(probe.points().get(1 + i)[variable] / width * points)))
                    .containsExactlyInAnyOrder(Vectors.of(points, i -> i));
        }
    }
}
