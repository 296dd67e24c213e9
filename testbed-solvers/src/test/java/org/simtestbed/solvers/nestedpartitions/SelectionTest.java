package org.simtestbed.solvers.nestedpartitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.internal.numeric.Distributions;

class SelectionTest {
    @ParameterizedTest
    @CsvSource({
        "2, 10, 0.90, 1.3830, 1.9986",
        "3, 10, 0.95, 2.0404, 3.1657",
        "6, 20, 0.95, 2.2650, 3.5235",
        "10, 20, 0.99, 3.0427, 4.7942"
    })
    void theConstantsMatchAnIndependentCalculation(
            int regions, int firstStage, double probability, double g, double h) {
        assertThat(SelectionConstants.nelsonMatejcik(regions, firstStage, probability))
                .isCloseTo(g, within(5e-5));
        assertThat(SelectionConstants.rinott(regions, firstStage, probability)).isCloseTo(h, within(5e-5));
    }

    @Property(seed = "1", tries = 25)
    void forTwoRegionsGIsStudentsQuantile(
            @ForAll @IntRange(min = 2, max = 5000) int firstStage,
            @ForAll @DoubleRange(min = 0.51, max = 0.99) double probability) {
        assertThat(SelectionConstants.nelsonMatejcik(2, firstStage, probability))
                .isCloseTo(Distributions.studentQuantile(probability, firstStage - 1), withinPercentage(1e-3));
    }

    @Test
    void withOneDegreeOfFreedomHIsAQuantileOfTwoCauchyVariables() {
        assertThat(SelectionConstants.rinott(2, 2, 0.9)).isCloseTo(2 * Math.tan(0.4 * Math.PI), within(1e-5));
    }

    @Test
    void sixStepsAtThisConfidenceGiveNinetyPercent() {
        assertThat(SelectionConstants.stepConfidence(0.9, 6)).isCloseTo(0.590541, within(5e-7));
    }

    @Property(seed = "1")
    void theStepConfidenceSolvesEquation3(
            @ForAll @DoubleRange(min = 0.51, max = 0.99) double confidence,
            @ForAll @IntRange(min = 1, max = 200) int depth) {
        double step = SelectionConstants.stepConfidence(confidence, depth);
        assertThat(Math.pow(step, depth) / (Math.pow(step, depth) + Math.pow(1 - step, depth)))
                .isCloseTo(confidence, within(1e-10));
    }

    @Test
    void equation11IsTheMeanVarianceOfPairwiseDifferences() {
        // The three differences are (1, 0, -1, 4), (-1, 1, 0, 4) and (-2, 1, 1, 0), with variances 14/3, 14/3 and 2.
        double[][] estimates = {{1, 2, 3, 6}, {0, 2, 4, 2}, {2, 1, 3, 2}};
        assertThat(SecondStage.varianceOfDifferences(estimates)).isCloseTo(34.0 / 9, within(1e-12));
    }

    @Test
    void rinottSizesEachRegionAndNelsonMatejcikAllAlike() {
        // The variances are 0 and 10, and the constants those of the first row above.
        double[][] estimates = {new double[10], {3, -3, 3, -3, 3, -3, 3, -3, 3, -3}};
        assertThat(new SecondStage(NestedPartitions.Selection.RINOTT, 0.9, 0.5).totals(estimates))
                .containsExactly(10, 160);
        assertThat(new SecondStage(NestedPartitions.Selection.NELSON_MATEJCIK, 0.9, 0.5).totals(estimates))
                .containsExactly(77, 77);
    }
}
