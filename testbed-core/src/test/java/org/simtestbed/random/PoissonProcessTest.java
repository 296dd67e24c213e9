package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;

class PoissonProcessTest {
    @Property(seed = "8")
    void addsUpExponentialGapsUntilTheClosingTime(
            @ForAll @DoubleRange(max = 40) double rate, @ForAll @IntRange(max = 1000) int stream) {
        StreamIndex start = new StreamIndex(stream, 0, 0);
        RandomStream gaps = RandomStream.at(start);
        double[] times = DoubleStream.iterate(
                        gaps.exponential(rate), time -> time < 10, time -> time + gaps.exponential(rate))
                .toArray();
        double[] drawn = new Replay(start, 1)
                .sources()
                .draw(this, (random, into) -> PoissonProcess.until(10, rate, random.get(0), into));
        assertThat(drawn).hasSize(times.length + 2).startsWith(times.length).endsWith(10);
        assertThat(DoubleStream.of(drawn).skip(1).limit(times.length).toArray()).isEqualTo(times);
    }
}
