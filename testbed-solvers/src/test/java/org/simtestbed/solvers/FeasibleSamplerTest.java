package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.discrete.FeasibleSampler;
import org.simtestbed.solver.discrete.IntegerBox;

class FeasibleSamplerTest {
    /** A total of 2 leaves few points, which are listed; 12 leaves enough for rejection; a wide box needs the walk. */
    @ParameterizedTest
    @CsvSource({"12, 2, true", "12, 12, true", "1000, 6, false"})
    void pointsThatAddUpToATotalAreEquallyLikely(int upper, int total, boolean exact) {
        Domain domain = Domain.integers(3, 0, upper).subjectTo("the total is fixed", x -> x[0] + x[1] + x[2] == total);
        FeasibleSampler sampler = new FeasibleSampler(
                domain, IntegerBox.of(domain), RandomStream.at(0, 0, 0), () -> List.of(new double[] {total, 0, 0}));
        Map<String, Long> counts = new TreeMap<>();
        for (int i = 0; i < 3000; i++) {
            // The test needs independent draws, which a walk gives only some way apart.
            double[] x = Stream.generate(sampler::draw)
                    .limit(exact ? 1 : 20)
                    .toList()
                    .get(exact ? 0 : 19);
            counts.merge(Arrays.toString(x), 1L, Long::sum);
        }
        assertThat(sampler.isExact()).isEqualTo(exact);
        assertThat(counts).hasSize((total + 1) * (total + 2) / 2);
        double[] equal = Vectors.of(counts.size(), i -> 1);
        long[] observed = counts.values().stream().mapToLong(Long::longValue).toArray();
        assertThat(new ChiSquareTest().chiSquareTest(equal, observed)).isGreaterThan(0.001);
    }

    @Property(seed = "1", tries = 20)
    void aPartOfAThinSimplexIsEmptyOnlyBeyondTheTotal(@ForAll @IntRange(max = 400) int level) {
        Domain domain = Domain.integers(7, 0, 400)
                .subjectTo("they add up to 350", x -> Arrays.stream(x).sum() == 350);
        double[] start = Vectors.of(7, i -> 50);
        IntegerBox box = IntegerBox.of(domain);
        FeasibleSampler part = new FeasibleSampler(domain, box, RandomStream.at(0, 0, 0), () -> List.of(start))
                .within(box.fixing(2, level));
        assertThat(part.isEmpty()).isEqualTo(level > 350);
        if (level <= 350) {
            assertThat(Stream.generate(part::draw).limit(5)).allMatch(x -> x[2] == level && domain.contains(x));
        }
    }
}
