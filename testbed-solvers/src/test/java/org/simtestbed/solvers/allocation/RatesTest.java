package org.simtestbed.solvers.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.simtestbed.solvers.allocation.AllocationRule.EQUAL;
import static org.simtestbed.solvers.allocation.AllocationRule.EXACT;
import static org.simtestbed.solvers.allocation.AllocationRule.SCORE;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.problem.Sense;

class RatesTest {
    private static final List<Threshold> NONE = List.of();
    private static final List<Threshold> LATE = List.of(Threshold.atMost("late", 0));
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    @Test
    void twoNormalSystemsShareInProportionToTheirDeviations() {
        Allocation exact = normal(NONE, system("a", 0, 1), system("b", 2, 9)).allocate(EXACT);
        assertThat(exact.shares()).containsExactly(new double[] {0.25, 0.75}, within(1e-12));
        assertThat(exact.rate()).isCloseTo(4.0 / (2 * 16), within(1e-15));
    }

    @Test
    void aScoreAddsTheGapAndTheViolations() {
        Rates rates = normal(
                LATE,
                system("worse", 3, 2, -1, 1),
                system("best", 1, 5, -2, 1),
                system("late", 0, 1, 3, 2),
                system("both", 3, 2, 3, 2));
        assertThat(rates.best()).isEqualTo(1);
        assertThat(rates.scores()).containsExactly(1, Double.NaN, 2.25, 3.25);
        assertThat(IntStream.range(0, 4).filter(rates::isFeasible)).containsExactly(0, 1);
    }

    @Test
    void theBernoulliRateHasItsClosedForm() {
        Rates rates =
                bernoulli(0.2, Sense.MINIMIZE, new BernoulliSystem("a", 0.1, 0), new BernoulliSystem("b", 0.4, 0.5));
        double violation = 0.2 * Math.log(0.2 / 0.5) + 0.8 * Math.log(0.8 / 0.5);
        double objective = -Math.log(Math.pow(0.9, 0.3) * Math.pow(0.6, 0.7) + Math.pow(0.1, 0.3) * Math.pow(0.4, 0.7));
        assertThat(rates.rate(0.3, 0.7)).isCloseTo(0.7 * violation + objective, within(1e-14));
        assertThat(rates.scores()[1])
                .isCloseTo(violation + 0.1 * Math.log(0.1 / 0.4) + 0.9 * Math.log(0.9 / 0.6), within(1e-14));
    }

    @Test
    void theBernoulliRateKeepsItsDigitsForCloseMeans() {
        double gap = 0x1p-30;
        assertThat(RateTerm.bernoulliRate(0.3 + gap, 0.3))
                .isCloseTo(gap * gap / (2 * 0.3 * 0.7), withinPercentage(1e-3));
    }

    @Test
    void maximizingSuccessesIsMinimizingFailures() {
        Rates most = bernoulli(
                0.3,
                Sense.MAXIMIZE,
                new BernoulliSystem("a", 0.6, 0.4),
                new BernoulliSystem("b", 0.9, 0.1),
                new BernoulliSystem("c", 0.8, 0.2));
        Rates least = bernoulli(
                0.3,
                Sense.MINIMIZE,
                new BernoulliSystem("a", 0.4, 0.4),
                new BernoulliSystem("b", 0.1, 0.1),
                new BernoulliSystem("c", 0.2, 0.2));
        assertThat(most.allocate(EXACT).shares())
                .containsExactly(least.allocate(EXACT).shares(), within(1e-10));
    }

    @Test
    void aLowerThresholdMirrorsAnUpperOne() {
        List<Threshold> floor = List.of(Threshold.atLeast("served", 0.75));
        Rates served = Rates.bernoulli(
                List.of(new BernoulliSystem("a", 0.1, 0.5), new BernoulliSystem("b", 0.2, 0.875)),
                floor,
                Sense.MINIMIZE);
        Rates late = bernoulli(
                0.25, Sense.MINIMIZE, new BernoulliSystem("a", 0.1, 0.5), new BernoulliSystem("b", 0.2, 0.125));
        assertThat(served.allocate(EXACT).shares())
                .containsExactly(late.allocate(EXACT).shares(), within(1e-12));
        Rates mirrored = Rates.correlated(
                List.of(
                        new CorrelatedSystem("a", new double[] {0, 100}, new double[][] {{1, 0}, {0, 1}}),
                        new CorrelatedSystem("b", new double[] {2, -0.25}, new double[][] {{1, -0.3}, {-0.3, 1}})),
                floor,
                Sense.MINIMIZE);
        assertThat(mirrored.scores()[1])
                .isCloseTo(correlated(Sense.MINIMIZE, 2, 0.3).scores()[1], within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void aSingleSystemTakesAll(AllocationRule rule) {
        Allocation alone = normal(LATE, system("a", 0, 1, -2, 4)).allocate(rule);
        assertThat(alone.shares()).containsExactly(1);
        assertThat(alone.rate()).isEqualTo(0.5);
        assertThat(normal(NONE, system("a", 0, 1)).allocate(rule).rate()).isEqualTo(INFINITY);
    }

    @ParameterizedTest
    @EnumSource
    void withoutNoiseNothingCanGoWrong(AllocationRule rule) {
        Allocation allocation =
                normal(LATE, system("a", 0, 0, 0, 0), system("b", 1, 0, -1, 0)).allocate(rule);
        assertThat(allocation.shares()).containsExactly(0.5, 0.5);
        assertThat(allocation.rate()).isEqualTo(INFINITY);
    }

    @ParameterizedTest
    @EnumSource(names = {"SCORE", "EXACT"})
    void theSystemWithTheNoiseGetsTheBudget(AllocationRule rule) {
        Allocation noisyRival =
                normal(NONE, system("a", 0, 0), system("b", 2, 1)).allocate(rule);
        assertThat(noisyRival.shares()).containsExactly(0, 1);
        assertThat(noisyRival.rate()).isEqualTo(2);
        Allocation noisyBest =
                normal(NONE, system("a", 0, 1), system("b", 2, 0)).allocate(rule);
        assertThat(noisyBest.shares()).containsExactly(1, 0);
        assertThat(noisyBest.rate()).isEqualTo(2);
    }

    @Test
    void aBarelyInfeasibleRivalWithoutNoiseInItsObjectiveIsLeftToTheBest() {
        for (int gap = 1; gap < 20; gap++) {
            Rates rates = normal(LATE, system("a", 0, 3, -1, 0), system("b", gap, 0, 1e-9, 1));
            assertThat(rates.allocate(EXACT).rate()).isCloseTo(gap * gap / 6.0, withinPercentage(1e-8));
        }
    }

    @Test
    void bernoulliMeansOfZeroAndOneHaveNoNoise() {
        Rates rates = bernoulli(
                0.5,
                Sense.MINIMIZE,
                new BernoulliSystem("a", 0, 0),
                new BernoulliSystem("b", 0.5, 0),
                new BernoulliSystem("c", 1, 0),
                new BernoulliSystem("d", 0, 1));
        assertThat(rates.scores()).containsExactly(Double.NaN, Math.log(2), INFINITY, INFINITY);
        assertThat(rates.allocate(EXACT).shares()).containsExactly(0, 1, 0, 0);
        assertThat(rates.allocate(EXACT).replications(10)).containsExactly(1, 7, 1, 1);
    }

    @Test
    void aBernoulliThresholdOfOneCannotBeExceeded() {
        assertThat(bernoulli(1, Sense.MINIMIZE, new BernoulliSystem("a", 0.5, 0.9))
                        .rate(1))
                .isEqualTo(INFINITY);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.6, 0, 0.3})
    void theCorrelatedScoreIsHalfTheMahalanobisDistanceToTheCorner(double correlation) {
        double corner = (4 - 2 * correlation * 2 * 1 + 1) / (1 - correlation * correlation) / 2;
        assertThat(correlated(Sense.MINIMIZE, 2, correlation).scores()[1]).isCloseTo(corner, within(1e-12));
        assertThat(correlated(Sense.MAXIMIZE, -2, -correlation).scores()[1]).isCloseTo(corner, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 1})
    void aStrongCorrelationMeetsTheConstraintForFree(double correlation) {
        assertThat(correlated(Sense.MINIMIZE, 2, correlation).scores()[1]).isCloseTo(2, within(1e-12));
    }

    @Test
    void outputsThatCannotFallTogetherMakeAnInfiniteScore() {
        Rates rates = correlated(Sense.MINIMIZE, 2, -1);
        assertThat(rates.scores()[1]).isEqualTo(INFINITY);
        // The rival must fall by 1 in its constraint, so the best has to rise by 2 + 1.
        assertThat(rates.rate(0.01, 0.99)).isCloseTo(0.01 * 4.5 + 0.99 * 0.5, within(1e-9));
    }

    @Test
    void refusesWhatNoAllocationCanSettle() {
        refuses(() -> normal(LATE), "no systems");
        refuses(() -> normal(LATE, system("a", 0, 1, 1, 1)), "no system is feasible", "late <= 0");
        refuses(() -> normal(NONE, system("a", 2, 1), system("b", 1, 1), system("c", 1, 0)), "b and c tie");
        refuses(() -> normal(LATE, system("a", 0, 1, 0, 1)), "a, lies on the threshold 0 of late");
        refuses(() -> correlated(Sense.MINIMIZE, 2, 0).allocate(EXACT), "independent outputs");
    }

    @Test
    void aTieBehindTheBestIsNoObstacle() {
        assertThat(normal(NONE, system("a", 1, 1), system("b", 1, 1), system("c", 0, 1))
                        .allocate(SCORE)
                        .rate())
                .isCloseTo(1 / (2 * Math.pow(1 + Math.sqrt(2), 2)), within(1e-12));
    }

    @Test
    void refusesImpossibleNumbersByName() {
        refuses(() -> normal(LATE, system("a", 0, 1, -1, -2)), "system a: the variance of late must be at least 0");
        refuses(() -> normal(NONE, system("a", Double.NaN, 1)), "system a: the mean of the objective");
        refuses(() -> normal(LATE, system("a", 0, 1)), "system a: expected 2 means");
        refuses(() -> bernoulli(0.5, Sense.MINIMIZE, new BernoulliSystem("a", 2, 0)), "system a", "between 0 and 1");
        refuses(() -> bernoulli(20, Sense.MINIMIZE, new BernoulliSystem("a", 0, 0)), "threshold of late");
        refuses(() -> correlated(Sense.MINIMIZE, 2, 1.1), "system b", "positive semidefinite");
        refuses(() -> normal(NONE, system("a", 0, 1)).rate(0.5, 0.5), "expected 1 finite share");
        refuses(
                () -> normal(NONE, system("a", 0, 1), system("b", 1, 1))
                        .allocate(EQUAL)
                        .replications(1),
                "too small");
    }

    private static void refuses(Runnable action, String... causes) {
        assertThatThrownBy(action::run).isInstanceOf(InputException.class).hasMessageContainingAll(causes);
    }

    private static NormalSystem system(String name, double... meansAndVariances) {
        IntFunction<double[]> part = offset -> IntStream.range(0, meansAndVariances.length / 2)
                .mapToDouble(j -> meansAndVariances[2 * j + offset])
                .toArray();
        return new NormalSystem(name, part.apply(0), part.apply(1));
    }

    private static Rates normal(List<Threshold> thresholds, NormalSystem... systems) {
        return Rates.normal(List.of(systems), thresholds, Sense.MINIMIZE);
    }

    private static Rates bernoulli(double threshold, Sense sense, BernoulliSystem... systems) {
        return Rates.bernoulli(List.of(systems), List.of(Threshold.atMost("late", threshold)), sense);
    }

    private static Rates correlated(Sense sense, double objective, double correlation) {
        return Rates.correlated(
                List.of(
                        new CorrelatedSystem("a", new double[] {0, -100}, new double[][] {{1, 0}, {0, 1}}),
                        new CorrelatedSystem(
                                "b", new double[] {objective, 1}, new double[][] {{1, correlation}, {correlation, 1}})),
                LATE,
                sense);
    }
}
