package org.simtestbed.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.InputException;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;

/** One solver running another through its search. */
class SubproblemTest {
    private static final double[] POINT = {2};
    private static final FunctionProblem PROBLEM = Problem.maximize(
                    Domain.box(1, 0, 9), (x, random) -> random.normal(x[0], 1))
            .subjectTo("g", (x, random) -> x[0] - 0.5)
            .startingAt(1)
            .withBudget(100);
    private static final Solver SPENDER = search -> {
        while (true) {
            search.evaluate(POINT, 7);
            search.recommend(new double[] {search.used() / 7.0});
        }
    };

    @Test
    void aRequestThatDoesNotFitThePartEndsTheInnerSolverOnly() {
        List<History> inner = new ArrayList<>();
        History outer = Trial.of(PROBLEM, search -> {
                    search.evaluate(POINT, 10);
                    inner.add(search.solve(SPENDER, Subproblem.of(search).withBudget(20), search::recommend));
                    search.evaluate(POINT, 76);
                })
                .run();
        assertThat(inner.get(0).used()).isEqualTo(14);
        assertThat(inner.get(0).recommendations().stream().map(Recommendation::budget))
                .containsExactly(7L, 14L, 20L);
        assertThat(outer.recommendations().stream().map(Recommendation::budget)).containsExactly(17L, 24L, 100L);
        assertThat(outer.used()).isEqualTo(100);
    }

    @Test
    void aPartIsCutToWhatIsLeftAndTheRunEndsWhenNothingIs() {
        List<Long> budgets = new ArrayList<>();
        History run = Trial.of(PROBLEM, search -> {
                    while (true) {
                        search.solve(
                                inner -> {
                                    budgets.add(inner.budget());
                                    inner.evaluate(POINT, (int) inner.remaining());
                                },
                                Subproblem.of(search).withBudget(60),
                                x -> {});
                    }
                })
                .run();
        assertThat(budgets).containsExactly(60L, 40L);
        assertThat(run.stopReason()).isEqualTo(History.BUDGET_SPENT);
    }

    @Test
    void aPenaltyRaisesMeansAndObservationsAndHidesTheConstraints() {
        List<Sample> samples = new ArrayList<>();
        List<Double> observed = new ArrayList<>();
        Trial.of(PROBLEM, search -> {
                    samples.add(search.evaluate(POINT, 3));
                    search.solve(
                            inner -> {
                                assertThat(inner.constraintCount()).isZero();
                                assertThat(inner.sense()).isEqualTo(Sense.MAXIMIZE);
                                samples.add(inner.open(POINT)
                                        .extend(
                                                3,
                                                (objective, constraints) ->
                                                        observed.add(objective + constraints.length)));
                            },
                            Subproblem.of(search).penalizedBy(sample -> 10 * sample.violation()),
                            x -> {});
                })
                .run();
        Sample plain = samples.get(0);
        Sample penalized = samples.get(1);
        assertThat(penalized.mean()).isEqualTo(plain.mean() + 15);
        assertThat(penalized.variance()).isEqualTo(plain.variance());
        assertThat(observed).hasSize(3).endsWith(plain.observation(2) + 15).endsWith(penalized.observation(2));
        assertThat(penalized.looksFeasible()).isTrue();
        assertThatThrownBy(() -> penalized.constraintMean(0)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void nestedPenaltiesAddUpAndEachLevelKeepsItsBudget() {
        List<Double> penalties = new ArrayList<>();
        Solver innermost = search -> penalties.add(search.evaluate(POINT, 4).penalty());
        Solver middle = search -> {
            while (true) {
                search.solve(innermost, Subproblem.of(search).penalizedBy(sample -> 2), x -> {});
            }
        };
        History run = Trial.of(
                        PROBLEM,
                        search -> search.solve(
                                middle, Subproblem.of(search).withBudget(8).penalizedBy(sample -> 30), x -> {}))
                .run();
        assertThat(penalties).containsExactly(32.0, 32.0);
        assertThat(run.used()).isEqualTo(8);
    }

    @Test
    void aSolverThatOnlyCopiesItsStreamGetsOtherNumbersInEachPart() {
        Set<Double> draws = new HashSet<>();
        Trial.of(
                        PROBLEM,
                        search -> IntStream.range(0, 3)
                                .forEach(part -> search.solve(
                                        inner -> draws.add(inner.random().copy().uniform()),
                                        Subproblem.of(search),
                                        x -> {})))
                .run();
        assertThat(draws).hasSize(3);
    }

    @Test
    void aStartOutsideTheDomainIsRefused() {
        Trial trial = Trial.of(
                PROBLEM, search -> search.solve(SPENDER, Subproblem.of(search).startingAt(10), x -> {}));
        assertThatThrownBy(trial::run)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("start is outside the domain");
    }
}
