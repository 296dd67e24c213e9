package org.simtestbed.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.LeastDistance;
import org.simtestbed.math.StandardNormal;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

class NumericTest {
    private static final double NORMAL = Double.POSITIVE_INFINITY;

    @Property(seed = "1")
    void theNormalCdfAgreesWithCommonsMath(@ForAll @DoubleRange(min = -12, max = 12) double x) {
        assertThat(StandardNormal.cdf(x)).isCloseTo(new NormalDistribution().cumulativeProbability(x), within(1e-14));
    }

    @Property(seed = "2", tries = 300)
    void betaQuantilesAgreeWithCommonsMath(
            @ForAll @DoubleRange(min = -1, max = 5) double a,
            @ForAll @DoubleRange(min = -1, max = 5) double b,
            @ForAll @DoubleRange(min = -7, max = -0.4) double tail) {
        BetaDistribution beta = new BetaDistribution(null, 1 + Math.pow(10, a), 1 + Math.pow(10, b), 1e-14);
        assertThat(Distributions.betaTailQuantile(Math.pow(10, tail), beta.getAlpha(), beta.getBeta()))
                .isCloseTo(
                        beta.inverseCumulativeProbability(1 - Math.pow(10, tail)),
                        within(1e-6 * Math.sqrt(beta.getNumericalVariance())));
    }

    @Test
    void quantilesStayInsideTheData() {
        double[] oneToTen = IntStream.rangeClosed(1, 10).asDoubleStream().toArray();
        assertThat(DoubleStream.of(0.95, 0.5, 1 - 0.7, 0.01)
                        .map(level -> Quantiles.of(oneToTen, level))
                        .toArray())
                .containsExactly(10, 5, 3, 1);
        assertThat(Quantiles.of(new double[] {1, Double.POSITIVE_INFINITY, Double.NaN}, 0.75))
                .isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"2, Infinity", "8, Infinity", "30, Infinity", "8, 3", "30, 1"})
    void theOrthantOfCorrelationOneHalfHoldsOneOverSizePlusOne(int size, double freedom) {
        double[][] correlation = new double[size][size];
        IntStream.range(0, size).forEach(i -> Arrays.setAll(correlation[i], j -> i == j ? 1 : 0.5));
        OrthantProbability found =
                OrthantProbability.of(correlation, new double[size], freedom, 4e-4, RandomStream.at(0, 0, 0));
        assertThat(found.value()).isCloseTo(1.0 / (size + 1), within(4 * found.standardError()));
        assertThat(found.standardError()).isLessThanOrEqualTo(4e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {NORMAL, 2, 9, 500})
    void opposedVariablesMakeABand(double freedom) {
        OrthantProbability found = OrthantProbability.of(
                new double[][] {{1, -1}, {-1, 1}}, new double[] {1.5, 0.3}, freedom, 1e-4, RandomStream.at(0, 0, 0));
        assertThat(found.value())
                .isCloseTo(
                        Distributions.studentCdf(1.5, freedom) - Distributions.studentCdf(-0.3, freedom),
                        within(4 * found.standardError() + 1e-5));
    }

    /** Feasibility, signs, stationarity and complementary slackness, which together prove optimality. */
    @Property(seed = "1", tries = 600)
    void theLeastDistanceMeetsItsOptimalityConditions(
            @ForAll @IntRange(min = 1, max = 25) int rows,
            @ForAll @IntRange(min = 1, max = 25) int rank,
            @ForAll @IntRange(max = 1000) int stream) {
        RandomStream random = RandomStream.at(stream, 0, 0);
        double[] inside = DoubleStream.generate(random::normal).limit(rank).toArray();
        double[][] factor = new double[rows][];
        double[] offset = new double[rows];
        for (int j = 0; j < rows; j++) {
            // Repeated and opposed rows are the degenerate cases.
            double sign = random.uniform() < 0.5 ? 1 : -1;
            factor[j] = j > 0 && random.uniform() < 0.2
                    ? Arrays.stream(factor[j - 1]).map(value -> sign * value).toArray()
                    : DoubleStream.generate(() -> random.normal() / Math.sqrt(rank))
                            .limit(rank)
                            .toArray();
            offset[j] = -Vectors.dot(factor[j], inside) - (random.uniform() < 0.2 ? 0 : random.exponential(3));
        }
        LeastDistance found = LeastDistance.solve(factor, offset);
        double[] stationary = found.z().clone();
        for (int j = 0; j < rows; j++) {
            double excess = offset[j] + Vectors.dot(factor[j], found.z());
            assertThat(excess).isLessThan(1e-8);
            assertThat(found.multipliers()[j]).isNotNegative();
            assertThat(found.multipliers()[j] * excess).isCloseTo(0, within(1e-7));
            Vectors.addMultiple(stationary, found.multipliers()[j], factor[j]);
        }
        assertThat(stationary).containsExactly(new double[rank], within(1e-7));
        assertThat(found.squared()).isLessThanOrEqualTo(Vectors.dot(inside, inside) + 1e-8);
    }

    @Test
    void contradictoryConstraintsAreInfinitelyFar() {
        assertThat(LeastDistance.solve(new double[][] {{1}, {-1}}, new double[] {1, -0.999})
                        .squared())
                .isInfinite();
        assertThat(LeastDistance.solve(new double[][] {{1}, {-1}}, new double[] {3e8, -4e8})
                        .squared())
                .isCloseTo(9e16, withinPercentage(1e-10));
    }

    @Property(seed = "1", tries = 300)
    void selectingAQuantileGivesWhatSortingDoes(
            @ForAll @IntRange(max = 300) int count, @ForAll @IntRange(max = 1000) int seed) {
        RandomStream random = RandomStream.at(0, seed, 0);
        double[] odd = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1};
        double[] values = new double[count];
        Arrays.setAll(values, i -> random.uniform() < seed / 1000.0 ? odd[random.choice(odd.length)] : random.normal());
        double[] levels = {0, 0.025, 0.3, 0.5, 0.975, 1};
        assertThat(Quantiles.of(values, levels))
                .containsExactly(Arrays.stream(levels)
                        .map(level -> Quantiles.ofSorted(Quantiles.sorted(values), level))
                        .toArray());
    }
}
