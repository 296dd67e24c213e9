package org.simtestbed.solvers.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.simtestbed.solvers.allocation.AllocationRule.EXACT;
import static org.simtestbed.solvers.allocation.AllocationRule.SCORE;
import static org.simtestbed.solvers.allocation.AllocationRule.SCORE_SQRT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.simtestbed.problem.Sense;
import org.simtestbed.random.RandomStream;

/** What holds for any systems. Each case is drawn from the random stream that its number names. */
class AllocationPropertiesTest {
    private static final double THRESHOLD = 0.6;

    private record Case(List<NormalSystem> systems, List<Threshold> thresholds, RandomStream random) {
        /** Draws means in (0, 1), with the first system feasible. So many of the outputs have no noise. */
        static Case draw(int number, double noiseless) {
            RandomStream random = RandomStream.at(number, 0, 0);
            int outputs = random.integer(1, 4);
            List<NormalSystem> systems = new ArrayList<>();
            for (int i = random.integer(2, 12); i > 0; i--) {
                double[] means = new double[outputs];
                double[] variances = new double[outputs];
                for (int j = 0; j < outputs; j++) {
                    means[j] = random.uniform(0, systems.isEmpty() && j > 0 ? THRESHOLD : 1);
                    variances[j] = random.uniform() < noiseless ? 0 : Math.exp(random.normal(0, 2));
                }
                systems.add(new NormalSystem("s" + i, means, variances));
            }
            return new Case(
                    systems,
                    IntStream.range(1, outputs)
                            .mapToObj(j -> Threshold.atMost("g" + j, THRESHOLD))
                            .toList(),
                    random);
        }

        Rates rates(Family family) {
            return family == Family.NORMAL
                    ? Rates.normal(systems, thresholds, Sense.MINIMIZE)
                    : Rates.bernoulli(
                            systems.stream()
                                    .map(s -> new BernoulliSystem(s.name(), s.means()))
                                    .toList(),
                            thresholds,
                            Sense.MINIMIZE);
        }

        Rates asCorrelated() {
            return Rates.correlated(
                    systems.stream()
                            .map(s -> new CorrelatedSystem(
                                    s.name(),
                                    s.means(),
                                    new org.apache.commons.math3.linear.DiagonalMatrix(s.variances()).getData()))
                            .toList(),
                    thresholds,
                    Sense.MINIMIZE);
        }

        /** Returns Rᵢ from the talk's closed forms, and for the best system α₁ min J₁ₗ. */
        double rate(Family family, int best, int i, double bestShare, double share) {
            double[] means = systems.get(i).means();
            IntToDoubleFunction crossing = j -> family == Family.NORMAL
                    ? Math.pow(means[j] - THRESHOLD, 2) / 2 / systems.get(i).variances()[j]
                    : THRESHOLD * Math.log(THRESHOLD / means[j])
                            + (1 - THRESHOLD) * Math.log((1 - THRESHOLD) / (1 - means[j]));
            if (i == best) {
                return bestShare
                        * IntStream.range(1, means.length)
                                .mapToDouble(crossing)
                                .min()
                                .orElse(Double.POSITIVE_INFINITY);
            }
            double violation = IntStream.range(1, means.length)
                    .filter(j -> means[j] > THRESHOLD)
                    .mapToDouble(crossing)
                    .sum();
            double h1 = systems.get(best).means()[0];
            double w = bestShare / (bestShare + share);
            double objective = family == Family.NORMAL
                    ? Math.pow(means[0] - h1, 2)
                            / 2
                            / (systems.get(best).variances()[0] / bestShare
                                    + systems.get(i).variances()[0] / share)
                    : -(bestShare + share)
                            * Math.log(Math.pow(1 - h1, w) * Math.pow(1 - means[0], 1 - w)
                                    + Math.pow(h1, w) * Math.pow(means[0], 1 - w));
            return share * violation + (means[0] > h1 ? objective : 0);
        }
    }

    @Property(seed = "1", tries = 300)
    void theExactAllocationMeetsTheOptimalityConditions(
            @ForAll @IntRange(max = 1_000_000) int number, @ForAll Family family) {
        Case drawn = Case.draw(number, 0);
        Rates rates = drawn.rates(family);
        Allocation exact = rates.allocate(EXACT);
        int best = rates.best();
        double[] shares = exact.shares();
        double first = shares[best];
        double balance = 0;
        for (int i = 0; i < shares.length; i++) {
            if (i != best) {
                int rival = i;
                DoubleBinaryOperator rate = (a, b) -> drawn.rate(family, best, rival, a, b);
                // The closed form for Bernoulli outputs takes a logarithm near 1, which costs it this much.
                assertThat(rate.applyAsDouble(first, shares[i]))
                        .isCloseTo(exact.rate(), within(1e-8 * exact.rate() + 1e-15));
                balance += slope(a -> rate.applyAsDouble(a, shares[rival]), first)
                        / slope(b -> rate.applyAsDouble(first, b), shares[i]);
            }
        }
        double feasibility = drawn.rate(family, best, best, first, first);
        assertThat(feasibility).isGreaterThan(exact.rate() * (1 - 1e-8));
        assertThat(balance).isBetween(feasibility > exact.rate() * (1 + 1e-8) ? 1 - 1e-3 : 0, 1 + 1e-3);
    }

    @Property(seed = "1", tries = 300)
    void noOtherSharesBeatTheExactOnes(@ForAll @IntRange(max = 1_000_000) int number, @ForAll Family family) {
        Case drawn = Case.draw(number, 0.25);
        Rates rates = drawn.rates(family);
        Allocation exact = rates.allocate(EXACT);
        double ceiling = exact.rate() * (1 + 1e-9);
        for (AllocationRule rule : AllocationRule.values()) {
            Allocation other = rates.allocate(rule);
            assertThat(Arrays.stream(other.shares()).sum()).isCloseTo(1, within(1e-12));
            assertThat(rates.rate(other.shares()))
                    .isEqualTo(other.rate())
                    .isPositive()
                    .isLessThanOrEqualTo(ceiling);
        }
        for (int trial = 0; trial < 20; trial++) {
            double[] nearby = Arrays.stream(exact.shares())
                    .map(a -> (a + 1e-6) * drawn.random().uniform(0.98, 1.02))
                    .toArray();
            assertThat(rates.rate(nearby) / Arrays.stream(nearby).sum()).isLessThanOrEqualTo(ceiling);
        }
    }

    @Property(seed = "1", tries = 300)
    void theScoreAllocationIsInverseToTheScoresWithTheBestShareForTheBest(
            @ForAll @IntRange(max = 1_000_000) int number, @ForAll Family family) {
        Rates rates = Case.draw(number, 0).rates(family);
        Allocation score = rates.allocate(SCORE);
        DoubleSummaryStatistics products = IntStream.range(0, rates.names().size())
                .filter(i -> i != rates.best())
                .mapToDouble(i -> score.shares()[i] * rates.scores()[i])
                .summaryStatistics();
        assertThat(products.getMin()).isCloseTo(products.getMax(), withinPercentage(1e-10));
        for (double change : new double[] {0.5, 0.999, 1.001, 2}) {
            double[] shares = score.shares();
            shares[rates.best()] *= change;
            assertThat(rates.rate(shares) / Arrays.stream(shares).sum())
                    .isLessThanOrEqualTo(score.rate() * (1 + 1e-10));
        }
    }

    @Property(seed = "1", tries = 100)
    void theSquareRootRuleGivesTheBestHalfOfTheSquares(@ForAll @IntRange(max = 1_000_000) int number) {
        Rates rates = Case.draw(number, 0).rates(Family.NORMAL);
        double[] shares = rates.allocate(SCORE_SQRT).shares();
        assertThat(Arrays.stream(shares).map(a -> a * a).sum())
                .isCloseTo(2 * Math.pow(shares[rates.best()], 2), within(1e-12));
    }

    @Property(seed = "1", tries = 300)
    void aDiagonalCovarianceGivesTheIndependentRates(@ForAll @IntRange(max = 1_000_000) int number) {
        Case drawn = Case.draw(number, 0.15);
        Rates independent = drawn.rates(Family.NORMAL);
        Rates correlated = drawn.asCorrelated();
        for (int i = 0; i < drawn.systems().size(); i++) {
            if (i != independent.best()) {
                assertSame(correlated.scores()[i], independent.scores()[i]);
            }
        }
        double[] shares = drawn.random().simplex(drawn.systems().size(), 1);
        assertSame(correlated.rate(shares), independent.rate(shares));
        assertSame(
                correlated.allocate(SCORE).rate(), independent.allocate(SCORE).rate());
    }

    @Property(seed = "1", tries = 300)
    void replicationsAddUpAndFollowTheShares(
            @ForAll @IntRange(max = 1_000_000) int number,
            @ForAll @IntRange(max = 39) int doublings,
            @ForAll AllocationRule rule) {
        Allocation allocation = Case.draw(number, 0.25).rates(Family.NORMAL).allocate(rule);
        double[] shares = allocation.shares();
        long budget = shares.length + (1L << doublings) - 1;
        long[] counts = allocation.replications(budget);
        assertThat(Arrays.stream(counts).sum()).isEqualTo(budget);
        for (int i = 0; i < counts.length; i++) {
            assertThat(counts[i]).isPositive();
            assertThat((double) counts[i]).isBetween(shares[i] * (budget - shares.length) - 1, shares[i] * budget + 1);
        }
    }

    private static void assertSame(double found, double expected) {
        if (Double.isInfinite(expected)) {
            assertThat(found).isEqualTo(expected);
        } else {
            assertThat(found).isCloseTo(expected, withinPercentage(1e-4));
        }
    }

    private static double slope(DoubleUnaryOperator function, double at) {
        double step = 5e-3 * at;
        return (function.applyAsDouble(at + step) - function.applyAsDouble(at - step)) / (2 * step);
    }
}
