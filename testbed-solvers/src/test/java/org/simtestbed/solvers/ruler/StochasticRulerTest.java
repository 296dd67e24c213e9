package org.simtestbed.solvers.ruler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.dualsourcing.DualSourcing;
import org.simtestbed.problems.mm1discrete.DiscreteQueue;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Runs;
import org.simtestbed.solvers.ruler.StochasticRuler.Neighborhood;
import org.simtestbed.solvers.ruler.StochasticRuler.Neighborhood.Neighbor;

class StochasticRulerTest {
    private static final int REFERENCE_RUNS = 2000;
    private static final double REFERENCE_ROUNDING = 0.0005;

    /** The figures are means over 2,000 runs of a separate implementation. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "adjacent, visits, 1.138, 0.964",
        "adjacent, embedded, 1.028, 0.883",
        "adjacent, best_average, 0.916, 0.719",
        "all, visits, 0.968, 0.702",
        "all, embedded, 0.890, 0.683",
        "all, best_average, 0.672, 0.672"
    })
    void onTheQueueItMatchesTheIndependentFigures(String reach, String variant, double early, double late) {
        Solver solver =
                ruler("lower=0.5", "upper=2.5", "random_start=true", "neighborhood=" + reach, "variant=" + variant);
        assertMeanObjective(solver, 1000, 300, early);
        assertMeanObjective(solver, 10_000, 60, late);
    }

    private static void assertMeanObjective(Solver solver, long budget, int runs, double expected) {
        Problem queue = new DiscreteQueue();
        Moments found = Moments.of(Runs.of(Trial.of(queue, solver).withBudget(budget), runs).stream()
                .mapToDouble(run -> Runs.exact(queue, run.solution()))
                .toArray());
        double error = found.deviation() * Math.sqrt(1.0 / runs + 1.0 / REFERENCE_RUNS);
        assertThat(found.mean()).isCloseTo(expected, within(3 * error + REFERENCE_ROUNDING));
    }

    @ParameterizedTest
    @CsvSource({"visits, adjacent", "visits, all", "embedded, all", "best_average, adjacent", "best_average, all"})
    void anOptimumAtTheEdgeIsFoundThoughItHasFewerNeighbours(String variant, String reach) {
        // Under adjacent, state 1 is visited more often than state 0; only the division by D puts 0 first.
        Solver solver = ruler("lower=0", "upper=1", "variant=" + variant, "neighborhood=" + reach);
        Trial trial = Trial.of(table(0.2, 0.3, 0.5, 0.6).startingAt(3).withBudget(20_000), solver);
        assertThat(Runs.of(trial, 4)).allMatch(run -> run.solution()[0] == 0);
    }

    @Test
    void theEmbeddedChainIgnoresTheLengthOfAStay() {
        // State 0 is the best but lies behind a barrier, so it is seldom entered and then kept for long.
        Problem problem = table(0, 0.9, 0.2, 0.2).withBudget(50_000);
        assertThat(solution(problem, "lower=0", "upper=1", "comparisons=1", "variant=visits"))
                .isEqualTo(0);
        assertThat(solution(problem, "lower=0", "upper=1", "comparisons=1", "variant=embedded"))
                .isEqualTo(3);
    }

    @Test
    void theOriginalRecommendsEveryMoveAndComparesMoreAndMore() {
        History run = Trial.of(
                        table(0, 0).withBudget(20),
                        ruler("lower=0", "upper=1", "variant=original", "comparisons=1", "growth_base=2"))
                .run();
        // Iterations 1 to 3 take one comparison, 4 to 7 two, and from 8 on three.
        assertThat(run.recommendations().stream().map(Recommendation::budget))
                .containsExactly(0L, 1L, 2L, 3L, 5L, 7L, 9L, 11L, 14L, 17L, 20L);
    }

    @Test
    void theBestAverageCanPassToAStateThatIsNotObservedAgain() {
        double[] script = {1, 2, 9};
        AtomicInteger taken = new AtomicInteger();
        Problem scripted = Problem.minimize(Domain.integers(1, 0, 1), (x, random) -> script[taken.getAndIncrement()])
                .withBudget(3);
        History run = Trial.of(scripted, ruler("lower=10", "upper=11", "comparisons=1"))
                .run();
        assertThat(run.recommendations().stream().map(step -> step.x()[0])).containsExactly(0.0, 1.0, 0.0);
    }

    @Property(seed = "1")
    void theRankingAlwaysHasALeastScoreFirst(@ForAll @Size(min = 1) List<@IntRange(max = 99) Integer> changes) {
        Ranking<Integer> ranking = new Ranking<>();
        Map<Integer, Integer> scores = new HashMap<>();
        for (int change : changes) {
            ranking.put(change % 10, Math.floorDiv(change, 10));
            scores.put(change % 10, change / 10);
            assertThat(scores).containsEntry(ranking.least().orElseThrow(), Collections.min(scores.values()));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "lower=1, upper=9, upper=-1, lower=-9",
        "lower=1, upper=, upper=-1, lower=",
        "lower=, upper=9, upper=, lower=-9"
    })
    void theEndsAreInTheProblemsOwnSign(String lower, String upper, String mirroredLower, String mirroredUpper) {
        Domain line = Domain.integers(1, 0, 8);
        Problem cost = Problem.minimize(line, (x, random) -> x[0] + random.normal());
        Problem profit = Problem.maximize(line, (x, random) -> -x[0] - random.normal());
        assertThat(Trial.of(profit, ruler("variant=original", mirroredLower, mirroredUpper))
                        .run()
                        .recommendations())
                .hasSizeGreaterThan(10)
                .isEqualTo(Trial.of(cost, ruler("variant=original", lower, upper))
                        .run()
                        .recommendations());
    }

    @Test
    void candidatesFollowTheUsersWeightsAlsoAfterAChangeOfFactors() {
        int[] asked = new int[3];
        Problem hopeless = Problem.minimize(Domain.integers(1, 0, 2), (x, random) -> ++asked[(int) x[0]])
                .startingAt(0)
                .withBudget(4000);
        Neighborhood farIsLikelier = x -> IntStream.of(-2, -1, 1, 2)
                .mapToObj(step -> new Neighbor(new double[] {x[0] + step}, step * step))
                .toList();
        Solver solver =
                Factors.configure(new StochasticRuler().withNeighborhood(farIsLikelier), "lower=-2", "upper=-1");
        History run = Trial.of(hopeless, solver).run();
        assertThat(asked[2] / 4000.0).isCloseTo(0.8, within(4 * Math.sqrt(0.8 * 0.2 / 4000)));
        assertThat(Runs.note(run, "progress")).contains("No candidate passed");
    }

    @Test
    void aNeighbourhoodThatIsNotSymmetricIsRefused() {
        Solver oneWay = new StochasticRuler().withNeighborhood(x -> List.of(new Neighbor(new double[] {x[0] + 1}, 1)));
        assertThatThrownBy(Trial.of(table(0, 0, 0), oneWay)::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("must be symmetric");
    }

    @ParameterizedTest
    @CsvSource({"1, 1, two variables", "2, 3, every other point"})
    void anEquationWidensTheNeighbourhoodEvenIfAnotherVariableCanMove(int first, int second, String widening) {
        Domain domain = Domain.integers(3, 0, 12).subjectTo("they weigh 12", x -> first * x[0] + second * x[1] == 12);
        Problem problem = Problem.minimize(domain, (x, random) -> x[0] + x[2])
                .startingAt(12.0 / first, 0, 5)
                .withBudget(5000);
        History run = Trial.of(problem, new StochasticRuler()).run();
        assertThat(Runs.note(run, "neighbourhood")).contains(widening);
        assertThat(run.solution()).containsExactly(0, 12.0 / second, 0);
    }

    @Test
    void anInequalityLeavesTheNeighbourhoodAlone() {
        Domain falling = Domain.integers(3, 0, 9).subjectTo("they fall", x -> x[0] >= x[1] && x[1] >= x[2]);
        History run = Trial.of(Problem.minimize(falling, (x, random) -> x[0]), new StochasticRuler())
                .run();
        assertThat(Runs.note(run, "neighbourhood")).isEmpty();
        assertThat(run.solution()).containsExactly(0, 0, 0);
    }

    @Test
    void afterAPilotTheWalkSetsOutFromItsBestPoint() {
        Problem slope = Problem.minimize(Domain.integers(1, 0, 1000), (x, random) -> x[0])
                .startingAt(1000);
        History run = Trial.of(slope, ruler("variant=original")).run();
        assertThat(run.recommendations().get(1).budget()).isEqualTo(20);
        // Of 19 uniform points, all lie in the upper half with a chance of two in a million.
        assertThat(run.recommendations().get(1).x()[0]).isLessThan(500);
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> ruler("lower=2", "upper=2")).hasMessageContaining("upper: must be greater than lower");
        assertThat(Trial.of(new DiscreteQueue(), ruler())
                        .withBudget(7)
                        .objection()
                        .orElseThrow())
                .contains("budget of at least 8");
        assertThat(Trial.of(new DualSourcing(), ruler("neighborhood=all"))
                        .objection()
                        .orElseThrow())
                .contains("finite bounds");
    }

    private static FunctionProblem table(double... values) {
        return Problem.minimize(Domain.integers(1, 0, values.length - 1), (x, random) -> values[(int) x[0]]);
    }

    private static double solution(Problem problem, String... settings) {
        return Trial.of(problem, ruler(settings)).run().solution()[0];
    }

    private static StochasticRuler ruler(String... settings) {
        return Factors.configure(new StochasticRuler(), settings);
    }
}
