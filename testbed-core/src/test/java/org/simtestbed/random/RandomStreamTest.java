package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.math.Moments;

class RandomStreamTest {
    private static final int DRAWS = 40_000;

    @Test
    void theFastStepIsTheDefiningRecurrence() {
        long[] a = {12345, 12345, 12345};
        long[] b = {12345, 12345, 12345};
        RandomStream random = RandomStream.at(0, 0, 0);
        for (int n = 0; n < 1_000_000; n++) {
            a = new long[] {a[1], a[2], Math.floorMod(1403580 * a[1] - 810728 * a[0], 4294967087L)};
            b = new long[] {b[1], b[2], Math.floorMod(527612 * b[2] - 1370589 * b[0], 4294944443L)};
            if (random.uniform() != Math.floorMod(a[2] - b[2], 4294967087L) / 4294967088.0) {
                throw new AssertionError("they part at step " + n);
            }
        }
    }

    @Property(seed = "1")
    void skippingIsStepping(@ForAll @IntRange(max = 3000) int steps, @ForAll @LongRange(max = 1L << 40) long stream) {
        RandomStream stepped = RandomStream.at(stream, 1, 2);
        RandomStream skipped = stepped.copy();
        IntStream.range(0, steps).forEach(i -> stepped.uniform());
        skipped.skip(steps);
        assertThat(skipped.state()).isEqualTo(stepped.state());
    }

    @Property(seed = "1")
    void theLevelsAreTwoToTheFortySevenApart(
            @ForAll @LongRange(max = 1L << 40) long stream, @ForAll @LongRange(max = 1L << 40) long substream) {
        long last = (1L << 47) - 1;
        RandomStream random = RandomStream.at(stream, substream, last);
        random.skip(1L << 47);
        assertThat(random.state())
                .isEqualTo(RandomStream.at(stream, substream + 1, 0).state());
        random = RandomStream.at(stream, last, last);
        random.skip(1L << 47);
        assertThat(random.state()).isEqualTo(RandomStream.at(stream + 1, 0, 0).state());
    }

    static Stream<Arguments> laws() {
        return Stream.of(
                law("uniform", random -> random.uniform(-1, 3), 1, 16 / 12.0),
                law("exponential", random -> random.exponential(4), 0.25, 0.0625),
                law("normal", random -> random.normal(2, 3), 2, 9),
                law("gumbel", random -> random.gumbel(0, 1), 0.5772156649, Math.PI * Math.PI / 6),
                law("triangular", random -> random.triangular(0, 3, 1), 4 / 3.0, 7 / 18.0),
                law("gamma below 1", random -> random.gamma(0.4, 2), 0.8, 1.6),
                law("gamma above 1", random -> random.gamma(5, 2), 10, 20),
                law("beta", random -> random.beta(2, 3), 0.4, 0.04),
                law("integer", random -> random.integer(1, 6), 3.5, 35 / 12.0),
                law("binomial", random -> random.binomial(10, 0.3), 3, 2.1),
                law("poisson", random -> random.poisson(7), 7, 7),
                law("weighted choice", random -> random.weightedChoice(1, 0, 3), 1.5, 0.75),
                law("simplex", random -> random.simplex(3, 1)[1], 1 / 3.0, 1 / 18.0),
                law("simplex with slack", random -> random.simplexAtMost(2, 1)[1], 1 / 3.0, 1 / 18.0));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("laws")
    void variatesHaveTheirMeanAndVariance(
            String name, ToDoubleFunction<RandomStream> draw, double mean, double variance) {
        RandomStream random = RandomStream.at(0, 0, 0);
        double[] values = DoubleStream.generate(() -> draw.applyAsDouble(random))
                .limit(DRAWS)
                .toArray();
        assertThat(Moments.of(values).mean()).isCloseTo(mean, within(4 * Math.sqrt(variance / DRAWS)));
        Moments squares = Moments.of(Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .toArray());
        assertThat(squares.mean()).isCloseTo(variance, within(4 * squares.standardError()));
    }

    @Property(seed = "1")
    void anIntegerSimplexAddsUp(
            @ForAll @IntRange(min = 1, max = 12) int dimension,
            @ForAll @IntRange(min = 12, max = 300) int total,
            @ForAll boolean zeros) {
        int[] parts = RandomStream.at(total, dimension, 0).integerSimplex(dimension, total, zeros);
        assertThat(Arrays.stream(parts).sum()).isEqualTo(total);
        assertThat(Arrays.stream(parts)).hasSize(dimension).allMatch(part -> part >= (zeros ? 0 : 1));
    }

    private static Arguments law(String name, ToDoubleFunction<RandomStream> draw, double mean, double variance) {
        return Arguments.of(name, draw, mean, variance);
    }
}
