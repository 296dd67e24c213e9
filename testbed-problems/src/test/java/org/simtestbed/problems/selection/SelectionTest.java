package org.simtestbed.problems.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.problem.ExactValues;

class SelectionTest {
    @ParameterizedTest
    @CsvSource({"1, 0, -3", "2, 1, -3", "6, 5, -3", "7, 1, -1", "12, 1, 1", "26, 5, 5"})
    void theObjectiveChangesFastestOnTheGrid(int system, double objective, double excess) {
        ExactValues exact = new Selection(new Selection.Options(26, 3))
                .exact(new double[] {system})
                .orElseThrow();
        assertThat(exact.objective()).isEqualTo(objective);
        assertThat(exact.constraints()).containsExactly(excess, -3, -3);
    }

    @ParameterizedTest
    @ValueSource(ints = {26, 101, 401, 3601})
    void twoFifthsOfTheGridAreFeasibleAsInTheTalk(int systems) {
        Selection problem = new Selection(new Selection.Options(systems, 1));
        assertThat(IntStream.rangeClosed(1, systems)
                        .filter(i ->
                                problem.exact(new double[] {i}).orElseThrow().constraints()[0] <= 0))
                .hasSize(2 * (systems - 1) / 5 + 1);
    }

    @Test
    void refusesANumberOfSystemsThatFillsNoGrid() {
        assertThatThrownBy(() -> new Selection.Options(100, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the nearest is 101");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1.5, 27, Double.NaN})
    void refusesAPointThatIsNoSystem(double x) {
        assertThatThrownBy(() -> new Selection().prepare(new double[] {x})).hasMessageContaining("from 1 to 26");
    }
}
