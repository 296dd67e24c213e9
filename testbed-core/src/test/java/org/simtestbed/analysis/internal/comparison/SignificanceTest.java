package org.simtestbed.analysis.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SignificanceTest {
    @Property(seed = "1", tries = 50)
    void theRankSumTestCountsTheOrdersThatAreAsExtreme(
            @ForAll @IntRange(min = 1, max = 7) int size, @ForAll @IntRange(min = 0, max = 5000) int choice) {
        int[] orders = IntStream.range(0, 1 << 2 * size)
                .filter(order -> Integer.bitCount(order) == size)
                .toArray();
        int seen = orders[choice % orders.length];
        double centre = size * (2 * size + 1) / 2.0;
        IntToDoubleFunction distance = order -> Math.abs(ranks(order, size).sum() - centre);
        long extreme = Arrays.stream(orders)
                .filter(order -> distance.applyAsDouble(order) >= distance.applyAsDouble(seen))
                .count();
        assertThat(Significance.rankSum(DoubleStream.concat(ranks(seen, size), ranks(~seen, size))
                        .toArray()))
                .isCloseTo((double) extreme / orders.length, within(1e-12));
    }

    @Test
    void studentsTestHasItsTabledValue() {
        assertThat(Significance.student(-2.262157, 1, 10)).isCloseTo(0.05, within(1e-7));
        assertThat(Significance.student(0, 0, 10)).isEqualTo(1);
    }

    private static DoubleStream ranks(int order, int size) {
        return IntStream.range(0, 2 * size)
                .filter(bit -> (order >> bit & 1) == 1)
                .mapToDouble(bit -> bit + 1);
    }
}
