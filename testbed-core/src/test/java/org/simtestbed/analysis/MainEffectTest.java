package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Setting;
import org.simtestbed.feasibility.Interval;

class MainEffectTest {
    private static List<List<Setting>> design(String... points) {
        return Arrays.stream(points)
                .map(point ->
                        Arrays.stream(point.split(" ")).map(Setting::parse).toList())
                .toList();
    }

    private static List<MainEffect> effects(List<List<Setting>> design, double[]... replications) {
        return MainEffect.of("model", "y", design, replications, 0.95);
    }

    private static Estimate change(MainEffect effect) {
        return effect.changes().get(0).estimate();
    }

    @Test
    void aCrossingAveragesOverTheOtherFactors() {
        List<MainEffect> effects = effects(
                design("a=0 b=off", "a=0 b=on", "a=2 b=off", "a=2 b=on"),
                new double[] {1, 1},
                new double[] {3, 3},
                new double[] {5, 5},
                new double[] {11, 11});

        assertThat(effects.get(0).levels())
                .extracting(level -> level.estimate().value())
                .containsExactly(2.0, 8.0);
        assertThat(change(effects.get(0)).value()).isCloseTo(6, within(1e-12));
        assertThat(change(effects.get(1)).value()).isCloseTo(4, within(1e-12));
        assertThat(effects).extracting(MainEffect::isNumeric).containsExactly(true, false);
    }

    @Test
    void twoPointsGiveThePairedStudentInterval() {
        Estimate change = change(effects(design("a=0", "a=1"), new double[] {10, 50, 90}, new double[] {11, 52, 93})
                .get(0));

        // The differences 1, 2, 3 have deviation 1, and t(0.975, 2) = 4.302653.
        assertThat(change.interval().upper()).isCloseTo(2 + 4.302653 / Math.sqrt(3), within(1e-5));
    }

    @Property(seed = "1", tries = 50)
    void slopesAreRecoveredFromCorrelatedColumns(
            @ForAll @DoubleRange(min = -50, max = 50) double first,
            @ForAll @DoubleRange(min = -50, max = 50) double second) {
        int[][] points = {{0, 0}, {1, 2}, {2, 1}, {3, 5}, {4, 4}};
        List<MainEffect> effects = effects(
                design(Arrays.stream(points)
                        .map(p -> "a=" + p[0] + " b=" + p[1])
                        .toArray(String[]::new)),
                Arrays.stream(points)
                        .map(p -> new double[] {7 + first * p[0] + second * p[1]})
                        .toArray(double[][]::new));

        assertThat(change(effects.get(0)).value()).isCloseTo(4 * first, within(1e-9));
        assertThat(change(effects.get(1)).value()).isCloseTo(5 * second, within(1e-9));
        assertThat(effects.get(0).points()).hasSize(5);
    }

    @Test
    void curvatureInOneFactorDoesNotPassForAnEffectOfAnother() {
        int[] idle = {6, 1, 3, 0, 2, 4, 5};
        List<MainEffect> effects = effects(
                design(IntStream.range(0, 7)
                        .mapToObj(a -> "a=" + a + " idle=" + idle[a])
                        .toArray(String[]::new)),
                IntStream.of(0, 1, 4, 9, 16, 25, 36)
                        .mapToObj(y -> new double[] {y, y})
                        .toArray(double[][]::new));

        // Ordinary least squares by Commons Math is the reference.
        var regression = new org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression();
        regression.newSampleData(
                new double[] {0, 1, 4, 9, 16, 25, 36},
                IntStream.range(0, 7).mapToObj(a -> new double[] {a, idle[a]}).toArray(double[][]::new));
        double reach = 6 * 2.776445 * regression.estimateRegressionParametersStandardErrors()[2];
        assertThat(change(effects.get(1)).interval().upper())
                .isCloseTo(6 * regression.estimateRegressionParameters()[2] + reach, within(1e-4));
    }

    @Test
    void roundingDoesNotPassForAnEffect() {
        double[] low = {9618.3, 9622.9, 9615.1};
        double[] high = {9653.7, 9659.3, 9648.9};
        MainEffect idle = effects(
                        design("idle=a b=3", "idle=a b=5", "idle=b b=3", "idle=b b=5", "idle=c b=3", "idle=c b=5"),
                        low,
                        high,
                        low,
                        high,
                        low,
                        high)
                .get(0);

        assertThat(idle.changes())
                .extracting(MainEffect.Level::estimate)
                .containsOnly(new Estimate(0, new Interval(0, 0)));
    }

    @Test
    void factorsThatChangeTogetherSaySo() {
        List<MainEffect> effects = effects(design("a=0 b=5", "a=1 b=7"), new double[] {1, 2}, new double[] {4, 5});

        assertThat(effects).extracting(MainEffect::confounded).containsExactly(List.of("b"), List.of("a"));
        assertThat(effects)
                .allSatisfy(effect -> assertThat(change(effect).value()).isCloseTo(3, within(1e-12)));
    }

    @Test
    void aConfoundedEffectIncludesOnlyTheFactorsThatItNames() {
        // y = a + b + 10 c, where b is 2 a, and c rises with a but not in step.
        MainEffect effect = effects(
                        design("a=0 b=0 c=0", "a=1 b=2 c=0", "a=2 b=4 c=1", "a=3 b=6 c=1"),
                        new double[] {0},
                        new double[] {3},
                        new double[] {16},
                        new double[] {19})
                .get(0);

        assertThat(effect.confounded()).containsExactly("b");
        assertThat(change(effect).value()).isCloseTo(3 + 6, within(1e-12));
    }

    @Test
    void aFitThroughEveryPointHasNoIntervalsHoweverOftenAPointIsRepeated() {
        double[] origin = {0, 1};
        List<MainEffect> effects = effects(
                design("a=0 b=0", "a=0 b=0", "a=1 b=0", "a=0 b=1"), origin, origin, new double[] {2, 4}, new double[] {
                    5, 7
                });

        assertThat(change(effects.get(0)).value()).isCloseTo(3 - 0.5, within(1e-12));
        assertThat(effects).noneMatch(effect -> change(effect).interval().exists());
    }

    @Test
    void pointsWithoutValuesAreLeftOut() {
        double[] none = {Double.NaN, Double.NaN};
        MainEffect effect = effects(
                        design("a=0", "a=1", "a=2"), new double[] {1, Double.NaN}, new double[] {3, 5}, none)
                .get(0);

        assertThat(effect.levels()).extracting(MainEffect.Level::value).containsExactly("0", "1");
        assertThat(change(effect).value()).isCloseTo(3, within(1e-12));
        assertThat(effects(design("a=0", "a=1"), none, none)).isEmpty();
    }
}
