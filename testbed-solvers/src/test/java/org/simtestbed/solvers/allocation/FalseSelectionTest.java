package org.simtestbed.solvers.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.text.Names;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** SCORE on SELECTION-1, beside 2,000 runs of a separate implementation with the square-root rule. */
class FalseSelectionTest {
    private static final int REFERENCE_RUNS = 2000;

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "26, 500, SCORE_SQRT, 0.04", "26, 1000, SCORE_SQRT, 0.006", "101, 2000, SCORE_SQRT, 0.013",
        "26, 500, SCORE, 0.04", "26, 1000, SCORE, 0.006", "101, 2000, SCORE, 0.013",
        "26, 500, EQUAL, 0.25", "26, 1000, EQUAL, 0.12", "101, 2000, EQUAL, 0.35"
    })
    void matchesWithinSamplingError(int systems, int budget, AllocationRule rule, double expected) {
        assertFalseSelection(systems, budget, rule, expected, REFERENCE_RUNS);
    }

    @ParameterizedTest
    @CsvSource({"SCORE, 0.04", "EQUAL, 0.25"})
    void matchesInFewerRunsOnTheSmallestCase(AllocationRule rule, double expected) {
        assertFalseSelection(26, 500, rule, expected, 500);
    }

    private static void assertFalseSelection(int systems, int budget, AllocationRule rule, double expected, int runs) {
        Solver solver = Factors.configure(new ScoreSolver(), List.of(new Setting("allocation", Names.of(rule))));
        Trial trial = Trial.of(TalkExample.problem(systems, 1), solver).withBudget(budget);
        long wrong = IntStream.range(0, runs)
                .filter(m -> trial.onStreams(0, m).run().solution()[0] != 1)
                .count();
        double error = Math.sqrt(expected * (1 - expected) * (1.0 / runs + 1.0 / REFERENCE_RUNS));
        assertThat((double) wrong / runs).isCloseTo(expected, within(3 * error));
    }
}
