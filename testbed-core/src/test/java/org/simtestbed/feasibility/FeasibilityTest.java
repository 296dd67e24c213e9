package org.simtestbed.feasibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

class FeasibilityTest {
    private static final FeasibilityOptions QUICK = FeasibilityOptions.DEFAULT.withResamples(2000);
    private static final List<Metric> PROBABILITIES =
            Arrays.stream(Metric.values()).filter(Metric::isProbability).toList();
    private static final double[] SPREAD = {-2, -1, 0, 1, 2};

    @Test
    void theScoreIsTheSignedDistanceToTheBorder() {
        assertThat(Score.DEFAULT.withNorm(1).of(new double[] {-3, -0.5})).isEqualTo(0.5);
        assertThat(DoubleStream.of(1, 2, Double.POSITIVE_INFINITY)
                        .map(p -> Score.DEFAULT.withNorm(p).of(new double[] {3, -9, 4}))
                        .toArray())
                .containsExactly(-7, -5, -4);
        assertThat(Score.DEFAULT.withNorm("l3").of(new double[] {3e200, 4e200, 5e200}))
                .isCloseTo(-6e200, withinPercentage(1e-12));
        assertThat(Score.DEFAULT.withScales(1, 100).of(new double[] {3, 400})).isEqualTo(-4);
    }

    @Test
    void oneConstraintGivesTheTTest() {
        // The mean is -1 and its standard error 1/sqrt(2).
        Feasibility feasibility = Feasibility.of(Replications.ofColumns(shifted(SPREAD, -1)));
        assertThat(value(feasibility, Metric.LIKELIHOOD_RATIO)).isCloseTo(2, within(1e-12));
        assertThat(value(feasibility, Metric.LIKELIHOOD_RATIO_PER_REPLICATION)).isCloseTo(0.4, within(1e-12));
        assertThat(value(feasibility, Metric.PLUG_IN_PROBABILITY))
                .isCloseTo((1 + 0.8427007929497149) / 2, within(1e-12));
        assertThat(value(feasibility, Metric.POSTERIOR_PROBABILITY))
                .isCloseTo(0.5 + 2 / (3 * Math.sqrt(3)), within(1e-9));
        assertThat(value(feasibility, Metric.EXPECTED_SCORE)).isCloseTo(1, within(1e-12));
        MetricValue square =
                Feasibility.of(Replications.ofColumns(column(40, 0, 0))).expected(g -> g[0] * g[0]);
        Moments data = Moments.of(column(40, 0, 0));
        assertThat(square.value())
                .isCloseTo(
                        data.mean() * data.mean() + Math.pow(data.standardError(), 2) * 39 / 37,
                        within(4 * square.standardError()));
    }

    @Test
    void correlationCountsInTheProbability() {
        // With both means at 0 the orthant holds 1/4 + asin(rho) / (2 pi), where whitening would give 1/4.
        Feasibility feasibility = Feasibility.of(Replications.ofColumns(SPREAD, new double[] {-1, -2, 0, 2, 1}));
        for (Metric metric : List.of(Metric.PLUG_IN_PROBABILITY, Metric.POSTERIOR_PROBABILITY)) {
            assertThat(value(feasibility, metric)).isCloseTo(0.25 + Math.asin(0.8) / (2 * Math.PI), within(0.002));
        }
    }

    @Test
    void aConjugatePriorUpdatesAsTheTextbookSays() {
        // Weight 10, mean 0, scatter 2 + 10 + 2.5 * 4 = 22, and 3 + 5 degrees of freedom.
        Prior prior = new Prior(new double[] {1}, 5, 3, new double[][] {{2}});
        Feasibility feasibility = Feasibility.of(Replications.ofColumns(shifted(SPREAD, -1)), QUICK.withPrior(prior));
        assertThat(value(feasibility, Metric.POSTERIOR_PROBABILITY)).isEqualTo(0.5);
        MetricValue variance = feasibility.expected(g -> g[0] * g[0]);
        assertThat(variance.value()).isCloseTo(22.0 / 10 / 6, within(4 * variance.standardError()));
        assertThatThrownBy(() -> new Prior(new double[2], 1, 3, new double[][] {{1, 2}, {2, 1}}))
                .hasMessageContaining("positive definite");
    }

    @Test
    void constantColumnsDropOutOrSettleTheMatter() {
        double[] varying = shifted(SPREAD, -1);
        Function<double[][], List<Double>> metrics =
                columns -> Stream.concat(Stream.of(Metric.LIKELIHOOD_RATIO), PROBABILITIES.stream())
                        .map(metric -> value(Feasibility.of(Replications.ofColumns(columns), QUICK), metric))
                        .toList();
        assertThat(metrics.apply(new double[][] {new double[5], varying, shifted(new double[5], -0.1)}))
                .isEqualTo(metrics.apply(new double[][] {varying}));
        assertThat(metrics.apply(new double[][] {varying, shifted(new double[5], 0.1)}))
                .containsExactly(Double.NEGATIVE_INFINITY, 0.0, 0.0, 0.0);
        assertThat(metrics.apply(new double[][] {shifted(new double[5], -0.1)}))
                .containsExactly(Double.POSITIVE_INFINITY, 1.0, 1.0, 1.0);
    }

    @Test
    void aBandIsOneDimensionalAndAnEmptyBandIsHopeless() {
        double[] negated = Arrays.stream(SPREAD).map(value -> -value).toArray();
        assertThat(value(
                        Feasibility.of(Replications.ofColumns(shifted(SPREAD, 1), shifted(negated, -3))),
                        Metric.LIKELIHOOD_RATIO))
                .isCloseTo(-2, within(1e-9));
        Feasibility empty = Feasibility.of(Replications.ofColumns(shifted(SPREAD, 1), shifted(negated, -0.5)));
        assertThat(value(empty, Metric.LIKELIHOOD_RATIO)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(PROBABILITIES).allMatch(metric -> value(empty, metric) == 0);
    }

    @Test
    void tooFewRowsAreSaidAndNotFaked() {
        Feasibility few = Feasibility.of(
                Replications.ofRows(new double[] {-1, -2, -3}, new double[] {-2, -1, 0}, new double[] {0, 1, -1}));
        assertThat(few.value(Metric.POSTERIOR_PROBABILITY).whyNot())
                .contains("the posterior needs more replications (3) than constraints that vary (3)");
        assertThat(value(few, Metric.PLUG_IN_PROBABILITY)).isBetween(0.5, 1.0);
        Feasibility one = Feasibility.of(Replications.ofRows(new double[] {-1, -2}));
        assertThat(Arrays.stream(Metric.values())
                        .filter(metric -> one.value(metric).whyNot().isEmpty()))
                .containsExactly(Metric.SCORE);
        assertThat(one.meets(Standard.PROVEN, 0)).isFalse();
    }

    @Test
    void roundingDoesNotBreakATieWithZero() {
        // Exactly the allowed fifth of the rows fail. A resample is feasible if at most 2 of its 10 do.
        double[] chance =
                IntStream.range(0, 10).mapToDouble(i -> 0.8 - (i < 2 ? 0 : 1)).toArray();
        Feasibility feasibility = Feasibility.of(Replications.ofColumns(chance));
        assertThat(feasibility.score()).isZero();
        MetricValue share = feasibility.value(Metric.BOOTSTRAP_PROBABILITY);
        assertThat(share.value()).isCloseTo(Math.pow(0.8, 8) * (0.64 + 1.6 + 1.8), within(4 * share.standardError()));
    }

    @Property(seed = "1", tries = 40)
    void unitsAndOrderDoNotMatter(
            @ForAll @IntRange(min = 1, max = 6) int width, @ForAll @IntRange(max = 1000) int stream) {
        double[][] columns = correlated(width, 30, stream);
        RandomStream random = RandomStream.at(stream, 1, 0);
        double[][] changed = Arrays.stream(random.sample(width, width))
                .mapToObj(j -> {
                    double unit = Math.pow(10, random.uniform(-150, 150));
                    return Arrays.stream(columns[j]).map(value -> value * unit).toArray();
                })
                .toArray(double[][]::new);
        Feasibility first = Feasibility.of(Replications.ofColumns(columns), QUICK);
        Feasibility second = Feasibility.of(Replications.ofColumns(changed), QUICK);
        assertThat(value(second, Metric.LIKELIHOOD_RATIO))
                .isCloseTo(value(first, Metric.LIKELIHOOD_RATIO), withinPercentage(1e-6));
        PROBABILITIES.forEach(
                metric -> assertThat(value(second, metric)).isCloseTo(value(first, metric), within(1e-9)));
    }

    @Property(seed = "1", tries = 60)
    void allMetricsAgreeOnTheSideWhereTheyMust(
            @ForAll @IntRange(min = 1, max = 6) int width, @ForAll @IntRange(max = 1000) int stream) {
        Feasibility feasibility = Feasibility.of(Replications.ofColumns(correlated(width, 30, stream)), QUICK);
        double side = Math.signum(feasibility.score());
        assertThat(Math.signum(value(feasibility, Metric.LIKELIHOOD_RATIO))).isEqualTo(side);
        assertThat(Math.signum(Score.DEFAULT.withNorm(1.5).of(feasibility.data().means())))
                .isEqualTo(side);
        // The score is concave, and a violated constraint alone has less than even odds.
        assertThat(value(feasibility, Metric.EXPECTED_SCORE)).isLessThanOrEqualTo(feasibility.score() + 1e-12);
        for (Metric metric : List.of(Metric.POSTERIOR_PROBABILITY, Metric.PLUG_IN_PROBABILITY)) {
            if (side < 0 || width == 1) {
                assertThat(Math.signum(value(feasibility, metric) - 0.5)).isEqualTo(side);
            }
        }
        assertThat(Stream.of(Standard.PROVEN, Standard.ESTIMATE, Standard.PLAUSIBLE)
                        .map(standard -> feasibility.meets(standard, 0)))
                .isSorted();
    }

    @Test
    void theJointErrorSeesTheCorrelationWithTheObjective() {
        double[] column = column(200, 0, 0);
        Feasibility feasibility = Feasibility.of(Replications.ofColumns(column), QUICK);
        JointError error = feasibility.jointError(Metric.SCORE, column);
        assertThat(error.correlation()).isCloseTo(-1, within(1e-9));
        assertThat(error.interval()).isEqualTo(feasibility.scoreInterval());
        assertThat(error.metricError())
                .isCloseTo(Moments.of(column).standardError(), withinPercentage(400 / Math.sqrt(2 * 2000)));
        assertThat(feasibility
                        .jointError(Metric.PLUG_IN_PROBABILITY, column)
                        .interval()
                        .contains(value(feasibility, Metric.PLUG_IN_PROBABILITY)))
                .isTrue();
    }

    @Test
    void theIntervalCoversTheTrueScoreWithOneBindingConstraint() {
        assertThat(coverage("one binding, two slack", 0, -1, -1)).isBetween(0.92, 0.97);
    }

    /** The maximum of noisy means is biased, and the percentile interval doubles that. */
    @Test
    @Tag("slow")
    void withManyNearlyBindingConstraintsThePercentileIntervalErrsOnTheInfeasibleSide() {
        double two = coverage("2 binding", 0, 0);
        double staggered = coverage(
                "8 half a standard error apart",
                IntStream.range(0, 8).mapToDouble(j -> -0.05 * j).toArray());
        double eight = coverage("8 binding", new double[8]);
        double many = coverage("32 binding", new double[32]);
        assertThat(List.of(many, eight, staggered)).isSorted();
        assertThat(two).isGreaterThan(eight);
    }

    private static double coverage(String name, double... means) {
        List<Interval> intervals = IntStream.range(0, 1000)
                .parallel()
                .mapToObj(trial -> Feasibility.of(
                                Replications.ofColumns(IntStream.range(0, means.length)
                                        .mapToObj(j -> column(100, means[j], 100 * trial + j))
                                        .toArray(double[][]::new)),
                                FeasibilityOptions.DEFAULT
                                        .withInterval(IntervalMethod.PERCENTILE)
                                        .withResamples(1000)
                                        .withSeed(0, trial))
                        .scoreInterval())
                .toList();
        double coverage =
                intervals.stream().filter(interval -> interval.contains(0)).count() / 1000.0;
        double flattering =
                intervals.stream().filter(interval -> interval.lower() > 0).count() / 1000.0;
        System.out.println(
                "Coverage of the score, " + name + ": " + coverage + "; interval above the truth: " + flattering);
        assertThat(flattering).isLessThan(0.025 + 3 * Math.sqrt(0.025 * 0.975 / 1000));
        return coverage;
    }

    private static double[][] correlated(int width, int rows, int stream) {
        double[] shared = column(rows, 0, 100 * stream + 99);
        return IntStream.range(0, width)
                .mapToObj(j -> {
                    double[] column = column(rows, -0.15, 100 * stream + j);
                    Vectors.addMultiple(column, j % 2 == 0 ? 1 : -0.7, shared);
                    return column;
                })
                .toArray(double[][]::new);
    }

    private static double[] column(int rows, double mean, int substream) {
        RandomStream random = RandomStream.at(5, substream, 0);
        return DoubleStream.generate(() -> random.normal(mean, 1)).limit(rows).toArray();
    }

    private static double[] shifted(double[] values, double shift) {
        return Arrays.stream(values).map(value -> value + shift).toArray();
    }

    private static double value(Feasibility feasibility, Metric metric) {
        return feasibility.value(metric).value();
    }
}
