package org.simtestbed.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.internal.engine.Shard;

class ShardTest {
    @Property(seed = "1")
    void theShardsPartAPairsRunsEvenly(
            @ForAll String key,
            @ForAll @IntRange(min = 1, max = 40) int count,
            @ForAll @IntRange(min = 1, max = 200) int runs) {
        int[] sizes = new int[count];
        for (int m = 0; m < runs; m++) {
            int run = m;
            int[] holders = IntStream.range(0, count)
                    .filter(index -> Shard.parse(index + "/" + count).holds(key, run))
                    .toArray();
            assertThat(holders).hasSize(1);
            sizes[holders[0]]++;
        }
        assertThat(Arrays.stream(sizes)).allMatch(size -> size == runs / count || size == runs / count + 1);
    }

    @Test
    void shardsCountFromZeroOrFromOne() {
        assertThat(Shard.parse("0/3")).isEqualTo(Shard.parse("3/3")).hasToString("3/3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "2", "4/3", "-1/3", "1/0", "1/1000001", "1.5/3", "1/3/5", "99999999999/3"})
    void anythingElseIsRefused(String text) {
        assertThatThrownBy(() -> Shard.parse(text)).isInstanceOf(InputException.class);
    }
}
