package org.simtestbed.internal.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.simtestbed.random.RandomStream;

class LatinHypercubeTest {
    @Property(seed = "1", tries = 25)
    void thirtyThreePointsInElevenFactorsAreNearlyOrthogonal(@ForAll @IntRange(max = 1_000_000) int stream) {
        double[][] values = new double[11][];
        Arrays.setAll(values, f -> IntStream.range(0, 33).asDoubleStream().toArray());

        double[][] columns = Arrays.stream(LatinHypercube.arrange(values, RandomStream.at(stream, 0, 0)))
                .map(order -> Arrays.stream(order).asDoubleStream().toArray())
                .toArray(double[][]::new);

        double largest = 0;
        for (int f = 0; f < 11; f++) {
            assertThat(columns[f]).containsExactlyInAnyOrder(values[f]);
            for (int g = 0; g < f; g++) {
                largest = Math.max(largest, Math.abs(new PearsonsCorrelation().correlation(columns[f], columns[g])));
            }
        }
        assertThat(largest).isLessThanOrEqualTo(0.05);
        assertThat(LatinHypercube.largestCorrelation(columns)).isCloseTo(largest, within(1e-12));
    }
}
