package org.simtestbed.feasibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.feasibility.internal.RowCounts;
import org.simtestbed.math.Moments;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

class BulkTest {
    private static final FeasibilityOptions SINGLY = FeasibilityOptions.DEFAULT.withResamples(1000);

    @ParameterizedTest
    @ValueSource(ints = {2, 7, 16, 37, 100})
    void keptResamplesGiveTheBitsOfDrawnOnes(int rows) {
        double[] column = normals(rows, RandomStream.at(0, 1, 0));
        List<Double> kept = new ArrayList<>();
        new RowCounts(rows, 50, RandomStream.at(0, 0, 0))
                .forEach(new double[][] {column}, (sums, b) -> kept.add(sums[0]));
        RandomStream random = RandomStream.at(0, 0, 0);
        assertThat(kept).hasSize(50);
        for (double sum : kept) {
            double[] counts = new double[rows];
            Arrays.stream(column).forEach(row -> counts[random.choice(rows)]++);
            assertThat(sum).isEqualTo(Vectors.dot(counts, column));
        }
    }

    @Test
    void intervalsFromSharedResamplesCoverAsOftenAsOthers() {
        FeasibilityOptions bulk = SINGLY.inBulk();
        RandomStream random = RandomStream.at(0, 2, 0);
        double[] differences = new double[1000];
        for (int part = 0; part < differences.length; part++) {
            Replications data = Replications.ofColumns(normals(100, random));
            differences[part] = covers(data, bulk.withPart(part)) - covers(data, SINGLY.withPart(part));
        }
        Moments moments = Moments.of(differences);
        assertThat(moments.mean()).isCloseTo(0, within(4 * moments.standardError()));
        assertThat(Arrays.stream(differences)
                        .filter(difference -> difference != 0)
                        .count())
                .as("they part only within the resampling error of an end, which is 1% of the cases")
                .isLessThan(10 + 4 * 3);
    }

    @ParameterizedTest
    @EnumSource(names = {"POSTERIOR_PROBABILITY", "PLUG_IN_PROBABILITY", "EXPECTED_SCORE"})
    void roughMetricsAgreeWithinTheirStatedErrors(Metric metric) {
        RandomStream random = RandomStream.at(0, 3, 0);
        for (int part = 0; part < 20; part++) {
            Replications data = Replications.ofColumns(normals(50, random), normals(50, random), normals(50, random));
            MetricValue rough =
                    Feasibility.of(data, SINGLY.inBulk().withPart(part)).value(metric);
            MetricValue fine = Feasibility.of(data, SINGLY.withPart(part + 20)).value(metric);
            assertThat(rough.value())
                    .isCloseTo(fine.value(), within(5 * StrictMath.hypot(rough.standardError(), fine.standardError())));
        }
    }

    private static double covers(Replications data, FeasibilityOptions options) {
        return Feasibility.of(data, options).scoreInterval().contains(0) ? 1 : 0;
    }

    private static double[] normals(int count, RandomStream random) {
        double[] values = new double[count];
        random.standardNormals(values);
        return values;
    }
}
