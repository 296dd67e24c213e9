package org.simtestbed.solvers.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.Numbers;

/** The gaps to the optimal rate on SELECTION-1, times 1,000. */
class GapTableTest {
    @ParameterizedTest
    @CsvSource({
        "26, 6.7364, 5.668, 0.831",
        "101, 4.2014, 3.926, 0.427",
        "401, 2.5225, 2.453, 0.200",
        "901, 1.8380, 1.807, 0.124",
        "1601, 1.4568, 1.439, 0.087",
        "2501, 1.2113, 1.200, 0.066",
        "3601, 1.0390, 1.031, 0.052"
    })
    void matchAnIndependentSolutionToItsPrintedDigits(int systems, String optimal, String equal, String score) {
        Rates rates = TalkExample.rates(systems, 1);
        assertThat(Numbers.fixed(1000 * rates.allocate(AllocationRule.EXACT).rate(), 4))
                .isEqualTo(optimal);
        assertThat(Numbers.fixed(gap(rates, AllocationRule.EQUAL), 3)).isEqualTo(equal);
        assertThat(Numbers.fixed(gap(rates, AllocationRule.SCORE), 3)).isEqualTo(score);
    }

    // The difference of the talk's two columns is free of the error in its optimal rate.
    @ParameterizedTest
    @CsvSource({
        "26, 5.661, 0.94",
        "101, 3.926, 0.488",
        "401, 2.453, 0.227",
        "901, 1.807, 0.140",
        "1601, 1.439, 0.099",
        "2501, 1.195, 0.069"
    })
    void theSquareRootRuleComesNearerToTheTalkThanTheOptimalBestShare(int systems, double equal, double score) {
        Rates rates = TalkExample.rates(systems, 1);
        ToDoubleFunction<AllocationRule> miss =
                rule -> Math.abs(gap(rates, AllocationRule.EQUAL) - gap(rates, rule) - (equal - score));
        assertThat(miss.applyAsDouble(AllocationRule.SCORE_SQRT))
                .isLessThan(miss.applyAsDouble(AllocationRule.SCORE) / 4);
    }

    @Test
    void furtherConstraintsLeaveTheAllocationAlone() {
        assertThat(TalkExample.rates(101, 5).allocate(AllocationRule.EXACT).shares())
                .isEqualTo(
                        TalkExample.rates(101, 1).allocate(AllocationRule.EXACT).shares());
    }

    private static double gap(Rates rates, AllocationRule rule) {
        return 1000
                * (rates.allocate(AllocationRule.EXACT).rate()
                        - rates.allocate(rule).rate());
    }
}
