package org.simtestbed.solver.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.Task;

class SearchBoxTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Definition MIXED = Definition.minimize(
                    Domain.box(new double[] {0, 4, -INFINITY, 1}, new double[] {10, 4, INFINITY, INFINITY})
                            .withIntegers(0))
            .startingAt(3, 4, 0.25, 7);

    @Test
    void aFixedVariableIsLeftOutAndAnInfiniteBoundFollowsTheStart() {
        SearchBox box = SearchBox.of(Task.of(MIXED));
        assertThat(Vectors.of(box.dimension(), box::paddedLower)).containsExactly(-0.5, -1.75, 1);
        assertThat(Vectors.of(box.dimension(), box::paddedUpper)).containsExactly(10.5, 2.25, 21);
        assertThat(box.width(0)).isEqualTo(10);
    }

    @Test
    void aRepairRoundsHalvesUpAndClipsToTheBoundsAlone() {
        SearchBox box = SearchBox.of(Task.of(MIXED));
        assertThat(box.repair(new double[] {2.5, -50, 0})).containsExactly(3, 4, -50, 1);
        assertThat(box.repair(new double[] {10.5, 0, 99})).containsExactly(10, 4, 0, 99);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20, 35, 1000})
    void theBudgetThatAnObjectionNamesSufficesThoughTheSampleSizeGrowsWithIt(int values) {
        String objection = Evaluator.budgetObjection(
                        Task.of(MIXED.withBudget(1)), Optional.empty(), values, "a generation")
                .orElseThrow();
        long named = Long.parseLong(objection.replaceAll("\\D*(\\d+).*", "$1"));
        assertThat(Evaluator.budgetObjection(Task.of(MIXED.withBudget(named)), Optional.empty(), values, ""))
                .isEmpty();
        assertThat(named).isEqualTo(values * (long) Math.max(2, Math.ceil(Math.sqrt(named / 3.0) / 5)));
    }
}
