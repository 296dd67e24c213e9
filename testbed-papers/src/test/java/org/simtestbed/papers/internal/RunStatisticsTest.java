package org.simtestbed.papers.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.analysis.Estimate;
import org.simtestbed.feasibility.Interval;
import org.simtestbed.internal.text.TextTable;

class RunStatisticsTest {

    // For 20 values, P(Binomial(20, 1/2) ≤ 5) = 0.0207 and P(≤ 6) = 0.0577.
    @Test
    void theMedianOfTwentyValuesLiesBetweenTheSixthAndTheFifteenth() {
        Estimate median = RunStatistics.median(
                IntStream.rangeClosed(1, 20).mapToDouble(k -> 21 - k).toArray());

        assertThat(median).isEqualTo(new Estimate(10, new Interval(6, 15)));
    }

    // Even the least and the greatest of five values miss the median with probability 1/16.
    @Test
    void fiveValuesAreTooFewForAnIntervalOfTheMedian() {
        assertThat(RunStatistics.median(new double[] {1, 2, 3, 4, 5}).interval().exists())
                .isFalse();
        assertThat(RunStatistics.median(new double[] {1, 2, 3, 4, 5, 6}).interval())
                .isEqualTo(new Interval(1, 6));
    }

    // The differences are 1, 2 and 3, and Student's 0.975-quantile with two degrees of freedom is 4.3027.
    @Test
    void aDifferenceIsPairedAndLeavesFailedRunsOut() {
        Estimate difference =
                RunStatistics.difference(new double[] {101, 2, Double.NaN, -47}, new double[] {100, 0, 5, -50});

        assertThat(difference.value()).isEqualTo(2);
        assertThat(difference.interval().upper()).isCloseTo(2 + 4.3027 / Math.sqrt(3), within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 2, agrees, differs",
        "-2, -1, differs, differs",
        "-1, 1, undecided, agrees",
        "NaN, NaN, too few runs, too few runs"
    })
    void aVerdictFollowsTheInterval(double lower, double upper, String ifPositive, String ifNone) {
        Estimate measured = new Estimate((lower + upper) / 2, new Interval(lower, upper));

        TextTable table = new Claims()
                .positive("", "", measured)
                .none("", "", measured)
                .table("")
                .cells();

        assertThat(table.rows()).map(row -> row.get(3).text()).containsExactly(ifPositive, ifNone);
    }
}
