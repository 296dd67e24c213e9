package org.simtestbed.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.simtestbed.random.internal.Jump;

/** Variates in blocks are those drawn one by one, bit for bit. */
class BlockTest {
    private static final int OFFSET = 3;

    private interface Filler {
        void fill(RandomStream random, double[] into, int from, int to);
    }

    @Provide
    Arbitrary<Double> shapes() {
        return Arbitraries.of(0.03, 0.429, 1.0, 1.0, 1.0001, 2.0, 5.67, 30.0, 5000.0, 1e9);
    }

    @Property(seed = "8", tries = 300)
    void atAnyLength(
            @ForAll("shapes") double alpha, @ForAll("shapes") double beta, @ForAll @IntRange(max = 700) int count) {
        compareAll(RandomStream.at(0, count, 0), alpha, beta, count);
    }

    @Test
    void whereTheTwoRecurrencesAgreeOrNearly() {
        // The states (0, 0, 1) and (0, 1, 0) both go on with 0, and the others put the first uniform at an end.
        long inverse = BigInteger.valueOf(1403580)
                .modInverse(BigInteger.valueOf(Jump.M1))
                .longValueExact();
        double[] firstUniforms = {0.999999999767169, 1 / (Jump.M1 + 1.0), (Jump.M1 - 1) / (Jump.M1 + 1.0)};
        long[] middles = {0, inverse, Jump.M1 - inverse};
        for (int i = 0; i < middles.length; i++) {
            RandomStream random = new RandomStream(new long[] {0, middles[i], 1, 0, 1, 0}, new StreamIndex(0, 0, 0));
            assertThat(random.copy().uniform()).isEqualTo(firstUniforms[i]);
            compareAll(random, 2, 1, 300);
        }
    }

    @Test
    void fromTheLargestState() {
        long[] state = {Jump.M1 - 1, Jump.M1 - 1, Jump.M1 - 1, Jump.M2 - 1, Jump.M2 - 1, Jump.M2 - 1};
        compareAll(new RandomStream(state, new StreamIndex(0, 0, 0)), 2, 3, 300);
    }

    @Test
    void aRangeOutsideItsArrayAndAShapeOfZeroAreRefused() {
        RandomStream random = RandomStream.at(0, 0, 0);
        assertThatThrownBy(() -> random.uniforms(new double[5], 2, 6)).isInstanceOf(IndexOutOfBoundsException.class);
        assertThatThrownBy(() -> random.standardGammas(0, new double[99], 0, 99))
                .hasMessageContaining("positive shape");
    }

    private static void compareAll(RandomStream start, double alpha, double beta, int count) {
        compare(start, count, RandomStream::uniforms, RandomStream::uniform);
        compare(start, count, RandomStream::standardExponentials, random -> random.exponential(1));
        compare(start, count, RandomStream::standardNormals, RandomStream::normal);
        compare(start, count, RandomStream::standardGumbels, random -> random.gumbel(0, 1));
        compare(
                start,
                count,
                (random, into, from, to) -> random.standardGammas(alpha, into, from, to),
                random -> random.gamma(alpha, 1));
        compare(
                start,
                count,
                (random, into, from, to) -> random.betas(alpha, beta, into, from, to),
                random -> random.beta(alpha, beta));
    }

    private static void compare(RandomStream start, int count, Filler filler, ToDoubleFunction<RandomStream> single) {
        RandomStream together = start.copy();
        RandomStream singly = start.copy();
        double[] filled = new double[count + 2 * OFFSET];
        filler.fill(together, filled, OFFSET, OFFSET + count);
        double[] expected = new double[filled.length];
        Arrays.setAll(expected, i -> i < OFFSET || i >= OFFSET + count ? 0 : single.applyAsDouble(singly));
        assertThat(filled).isEqualTo(expected);
        assertThat(together.state()).isEqualTo(singly.state());
    }
}
