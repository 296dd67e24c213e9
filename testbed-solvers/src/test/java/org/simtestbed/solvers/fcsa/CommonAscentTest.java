package org.simtestbed.solvers.fcsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;

class CommonAscentTest {
    @Test
    void opposedRowsGiveNoDirection() {
        assertThat(CommonAscent.direction(List.of(row(1, 0), row(-2, 0), row(0, 1))))
                .containsExactly(0, 0);
    }

    @Test
    void aRowThatTheOthersLiftAnywayIsIgnored() {
        assertThat(CommonAscent.direction(List.of(row(5, 1), row(1, 0), row(1, 0))))
                .containsExactly(new double[] {1, 0}, within(1e-12));
    }

    @Test
    void sixtyOrthogonalRowsGiveTheDiagonal() {
        List<CommonAscent.Row> rows = IntStream.range(0, 60)
                .mapToObj(i -> row(Vectors.shifted(new double[60], i, 1)))
                .toList();
        assertThat(CommonAscent.direction(rows)).containsExactly(Vectors.of(60, i -> 1 / Math.sqrt(60)), within(1e-12));
    }

    @Property(seed = "1")
    void noUnitVectorDoesBetter(
            @ForAll @IntRange(max = 9999) int stream,
            @ForAll @IntRange(min = 1, max = 7) int count,
            @ForAll @DoubleRange(max = 2) double allowance) {
        RandomStream random = RandomStream.at(stream, 0, 0);
        // The first entries are positive, so some direction raises every row.
        List<CommonAscent.Row> rows = IntStream.range(0, count)
                .mapToObj(j -> new CommonAscent.Row(
                        new double[] {random.uniform(0.05, 1), random.normal(), random.normal()},
                        j == 0 ? allowance : 0))
                .toList();
        double[] direction = CommonAscent.direction(rows);
        assertThat(Vectors.norm(direction)).isCloseTo(1, within(1e-12));
        // The least row is concave, so it is enough that nothing nearby is higher.
        double rival = IntStream.range(0, 500)
                .mapToDouble(i -> least(rows, Vectors.unit(Vectors.of(3, j -> direction[j] + random.normal(0, 1e-3)))))
                .max()
                .orElseThrow();
        assertThat(least(rows, direction)).isPositive().isGreaterThanOrEqualTo(rival - 1e-9);
    }

    private static double least(List<CommonAscent.Row> rows, double[] direction) {
        return rows.stream()
                .mapToDouble(row -> Vectors.dotInOrder(row.gradient(), direction) + row.allowance())
                .min()
                .orElseThrow();
    }

    private static CommonAscent.Row row(double... gradient) {
        return new CommonAscent.Row(gradient, 0);
    }
}
