package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StreamLayoutTest {
    @Property(seed = "1", tries = 50)
    void noTwoPurposesShareASubstream(
            @ForAll @IntRange(min = 1, max = 6) int sources, @ForAll @IntRange(max = 1000) int firstSeed) {
        Map<List<Long>, String> owners = new HashMap<>();
        BiConsumer<String, StreamIndex> claim =
                (purpose, index) -> assertThat(owners.put(List.of(index.stream(), index.substream()), purpose))
                        .as(purpose)
                        .isNull();
        BiConsumer<String, StreamIndex> claimAll = (purpose, first) -> IntStream.range(0, sources)
                .forEach(i ->
                        claim.accept(purpose, Sources.at(first, sources).get(i).index()));
        claim.accept("data", StreamLayout.generatedData());
        for (int seed = firstSeed; seed < firstSeed + 2; seed++) {
            StreamLayout layout = new StreamLayout(seed);
            Arrays.stream(StreamLayout.Resampling.values())
                    .forEach(purpose -> claim.accept(purpose.name(), layout.resampling(purpose, 0)));
            for (int m : new int[] {0, 1, 2, StreamLayout.MOST_MACROREPLICATIONS - 1}) {
                claimAll.accept("common sample", layout.commonSample(m));
                claimAll.accept("post-replication", layout.postReplication(m, sources, 0));
                claim.accept("random solutions", layout.randomSolutions(m, sources));
                claim.accept("solver", layout.solverDraws(m, sources));
                for (int sample = 0; sample < 5; sample++) {
                    claimAll.accept("independent sample", layout.independentSample(m, sources, sample));
                }
            }
        }
    }

    @Test
    void theLayoutIsSimOptsMovedOnByTheSeed() {
        StreamLayout layout = new StreamLayout(2);
        long base = 2L << 24;
        assertThat(layout.commonSample(4)).isEqualTo(new StreamIndex(base + 7, 0, 0));
        assertThat(layout.randomSolutions(4, 2)).isEqualTo(new StreamIndex(base + 7, 3, 0));
        assertThat(layout.solverDraws(4, 2)).isEqualTo(new StreamIndex(base + 7, 4, 0));
        assertThat(layout.independentSample(4, 2, 10)).isEqualTo(new StreamIndex(base + 7, 25, 0));
        assertThat(layout.postReplication(4, 2, 9)).isEqualTo(new StreamIndex(base, 10, 9));
    }
}
