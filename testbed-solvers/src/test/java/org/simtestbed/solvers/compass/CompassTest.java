package org.simtestbed.solvers.compass;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.Point;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.Probe;
import org.simtestbed.testing.Checkout;

class CompassTest {
    private static final Domain SQUARE = Domain.integers(2, 0, 10);
    private static final double[] BEST = {5, 5};
    private static final List<double[]> VISITED =
            List.of(BEST, new double[] {2, 5}, new double[] {7, 3}, new double[] {4, 9}, new double[] {8, 8});

    @Test
    void theLeastSampleSizeMatchesTheReference() {
        Baselines.exact("compass")
                .get("floor_by_iteration")
                .forEachEntry((k, size) -> assertThat(new Compass().leastSampleSize(Long.parseLong(k)))
                        .isEqualTo(size.asInt()));
    }

    @Test
    void theHyperboxEndsAtTheNearestVisitedValues() {
        assertThat(hyperbox(SQUARE, VISITED).ranges()).containsExactly(new Range(4, 7), new Range(3, 8));
    }

    @Test
    void aSideWithoutAVisitedValueEndsAtItsBoundOrAsTheSearchBoxDoes() {
        Domain open = Domain.integers(2, 0, Double.POSITIVE_INFINITY);
        assertThat(hyperbox(open, List.of(BEST, new double[] {7, 3})).ranges())
                .containsExactly(new Range(0, 7), new Range(3, 15));
    }

    @Test
    void thePolytopeHoldsTheReferencePoints() {
        Polytope polytope = new Polytope(SQUARE, BEST, VISITED);
        Set<Point> reached = new HashSet<>(Set.of(Point.of(BEST)));
        RandomStream random = RandomStream.at(0, 0, 0);
        double[] x = BEST.clone();
        for (int step = 0; step < 2000; step++) {
            x[step % 2] = polytope.range(x, step % 2).draw(random);
            reached.add(Point.of(x));
        }
        assertThat(reached)
                .containsExactlyInAnyOrderElementsOf(Baselines.exact("compass")
                        .at("/area/polytope")
                        .valueStream()
                        .map(point -> Point.of(Checkout.doubles(point)))
                        .toList());
    }

    @Property(seed = "1", tries = 200)
    void aRangeOfAPolytopeHoldsExactlyThePointsThatAreNearestToTheBest(@ForAll @IntRange(max = 100_000) int stream) {
        RandomStream random = RandomStream.at(stream, 0, 0);
        List<double[]> visited =
                Stream.generate(() -> SQUARE.randomPoint(random)).limit(5).toList();
        Polytope polytope = new Polytope(SQUARE, BEST, visited);
        double[] x = {polytope.range(BEST, 0).draw(random), 5};
        Range range = polytope.range(x, 1);
        for (int value = 0; value <= 10; value++) {
            double[] y = {x[0], value};
            boolean nearest = visited.stream()
                    .allMatch(other -> Probe.bowl(Vectors.minus(y, BEST)) <= Probe.bowl(Vectors.minus(y, other)));
            assertThat(value >= range.lower() && value <= range.upper()).isEqualTo(nearest);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"hyperbox", "polytope"})
    void itFindsAMinimumFarAwayOnAnUnboundedLattice(String area) {
        Probe probe = Probe.of(
                Domain.unbounded(2).withIntegers(0, 1),
                x -> Probe.bowl(Vectors.minus(x, new double[] {70, -40})),
                0,
                0);
        assertThat(probe.run(new Compass(), 20_000, "area=" + area).solution()).containsExactly(70, -40);
    }

    private static Hyperbox hyperbox(Domain domain, List<double[]> points) {
        AtomicReference<Hyperbox> box = new AtomicReference<>();
        Probe.of(domain, Probe::bowl, BEST)
                .run(
                        search -> {
                            Visited visited = new Visited(search);
                            points.forEach(visited::at);
                            box.set(Hyperbox.around(domain, BEST, visited));
                        },
                        1);
        return box.get();
    }
}
