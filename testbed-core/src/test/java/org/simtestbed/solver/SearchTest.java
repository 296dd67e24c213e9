package org.simtestbed.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.simtestbed.math.PairwiseSum;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Simulation;
import org.simtestbed.random.RandomStream;

class SearchTest {
    private static final double[] ORIGIN = {0};
    private static final FunctionProblem NOISE = Problem.minimize(
                    Domain.box(1, -5, 5), (x, random) -> x[0] + random.uniform())
            .withBudget(100);

    @Test
    void aRequestThatDoesNotFitEndsTheRunAndTakesNothing() {
        History history = Trial.of(NOISE, search -> {
                    for (int k = 1; ; k++) {
                        search.evaluate(ORIGIN, 30);
                        search.recommend(new double[] {k});
                    }
                })
                .run();
        assertThat(history.used()).isEqualTo(90);
        assertThat(history.recommendations())
                .map(Object::toString)
                .containsExactly("(1) at 30", "(2) at 60", "(3) at 90", "(3) at 100");
        assertThat(history.stopReason()).isEqualTo(History.BUDGET_SPENT);
    }

    @Test
    void aSolverThatSwallowsTheEndGetsNothingMore() {
        History history = Trial.of(NOISE, search -> {
                    assertThatThrownBy(() -> search.evaluate(ORIGIN, 101)).isInstanceOf(Error.class);
                    search.recommend(new double[] {4});
                    search.evaluate(ORIGIN, 1);
                })
                .run();
        assertThat(history.used()).isZero();
        assertThat(history.solution()).containsExactly(0);
    }

    @Test
    void commonRandomNumbersAlignReplicationsHoweverTheyAreBatched() {
        for (boolean common : new boolean[] {true, false}) {
            Trial.of(NOISE, search -> {
                        Sample first = search.evaluate(ORIGIN, 2);
                        Sample second = search.evaluate(ORIGIN, 5);
                        first.extend(3);
                        assertThat(first.observation(4) == second.observation(4))
                                .isEqualTo(common);
                        assertThat(second.observation(4))
                                .isEqualTo(RandomStream.at(5, common ? 0 : 1 + 3 + 1, 4)
                                        .uniform());
                    })
                    .withCommonRandomNumbers(common)
                    .onStreams(0, 2)
                    .run();
        }
    }

    @Test
    void aMaximizationShowsNegatedObjectivesAndGradientsButPlainConstraints() {
        Problem hill = new Problem() {
            @Override
            public Definition definition() {
                return Definition.maximize(Domain.unbounded(2)).withGradients().withConstraints(List.of("g"));
            }

            @Override
            public Simulation prepare(double[] x) {
                return (random, outcome) -> {
                    outcome.setObjective(7);
                    outcome.setGradient(0, 2);
                    outcome.setGradient(1, Double.NaN);
                    outcome.setConstraint(0, 3);
                    outcome.setConstraintGradient(0, 1, 4);
                };
            }
        };
        Trial.of(hill, search -> {
                    Sample sample = search.evaluate(new double[2], 1);
                    assertThat(sample.gradient()).containsExactly(new double[] {-2, 0}, within(0.0));
                    sample.extend(1);
                    assertThat(sample.mean()).isEqualTo(-7);
                    assertThat(sample.gradient()).containsExactly(new double[] {-2, 0}, within(0.0));
                    assertThat(sample.constraintMean(0)).isEqualTo(3);
                    assertThat(sample.constraintGradient(0)).containsExactly(0, 4);
                    assertThat(sample.looksFeasible()).isFalse();
                })
                .run();
    }

    @Property(seed = "1")
    void meansAndVariancesFollowTheUnits(@ForAll @IntRange(min = -200, max = 200) int power) {
        double unit = Math.scalb(1.0, power);
        int[] taken = new int[2];
        Problem counting = Problem.minimize(Domain.unbounded(1), (x, random) -> unit * ++taken[0])
                .subjectTo("g", (x, random) -> unit * ++taken[1]);
        Trial.of(counting, search -> {
                    Sample sample = search.evaluate(ORIGIN, 3);
                    assertThat(new double[] {sample.mean(), sample.constraintMean(0)})
                            .containsOnly(2 * unit);
                    assertThat(new double[] {sample.variance(), sample.constraintVariance(0)})
                            .containsOnly(unit * unit);
                    assertThat(sample.looksFeasible()).isFalse();
                })
                .run();
    }

    @Test
    void equalReplicationsHaveNoVarianceThoughTheirMeanIsRounded() {
        Trial.of(Problem.minimize(Domain.unbounded(1), (x, random) -> 0.1), search -> {
                    Sample sample = search.open(ORIGIN);
                    IntStream.range(0, 50)
                            .forEach(
                                    j -> assertThat(sample.extend(1).variance()).isZero());
                })
                .run();
    }

    @Test
    void aLongSampleGrownOneByOneKeepsItsMoments() {
        Trial.of(NOISE.withBudget(20_000), search -> {
                    Sample grown = search.open(new double[] {1e3});
                    IntStream.range(0, 10_000).forEach(j -> grown.extend(1).mean());
                    Sample whole = search.evaluate(new double[] {1e3}, 10_000);
                    assertThat(grown.mean()).isCloseTo(whole.mean(), within(1e-12));
                    assertThat(grown.variance())
                            .isCloseTo(whole.variance(), within(1e-12))
                            .isCloseTo(1 / 12.0, within(4 * Math.sqrt(1 / 180.0 / 10_000)));
                })
                .run();
    }

    @Property(seed = "1")
    void thePairwiseSumAddsEveryTermOnce(@ForAll @IntRange(max = 2000) int count) {
        double[] values = IntStream.rangeClosed(1, count + 3).asDoubleStream().toArray();
        assertThat(PairwiseSum.of(values, count)).isEqualTo(count * (count + 1) / 2.0);
    }

    @Test
    void thePairwiseSumPairsItsLanes() {
        // Left to right, each 1 would vanish beside 2^53.
        assertThat(PairwiseSum.of(new double[] {0x1p53, 0, 1, 1, 1, 1, 1, 1}, 8))
                .isEqualTo(0x1p53 + 6);
    }

    @Test
    void aPointOfTheWrongKindIsNamed() {
        assertThatThrownBy(() -> Trial.of(NOISE, search -> search.recommend(new double[2]))
                        .run())
                .hasMessage("the solver recommended a point with 2 values, but the problem has 1 variable");
        assertThatThrownBy(() -> Trial.of(NOISE, search -> search.open(new double[] {Double.NaN}))
                        .run())
                .hasMessageContaining("not finite");
        assertThatThrownBy(() -> Trial.of(NOISE.startingAt(6), search -> {}).run())
                .hasMessage("initial_solution: x1 must be a number in [-5, 5], but is 6");
    }
}
