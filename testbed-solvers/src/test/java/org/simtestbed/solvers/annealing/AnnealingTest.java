package org.simtestbed.solvers.annealing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solvers.Probe;

class AnnealingTest {
    @Test
    void halfwayTheTemperatureIsTheGeometricMeanOfItsEnds() {
        assertThat(new Annealing().temperature(5, 50, 100)).isCloseTo(Math.sqrt(5 * 0.005), within(1e-12));
    }

    @Test
    void aMoveThatIsWorseByTLog2IsAcceptedHalfTheTime() {
        RandomStream random = RandomStream.at(0, 0, 0);
        long accepted = IntStream.range(0, 10_000)
                .filter(n -> Annealing.accepts(1 + 3 * StrictMath.log(2), 1, 3, random))
                .count();
        assertThat(accepted).isCloseTo(5000, within(4 * 50L));
    }

    @Test
    void anIntegerMovesByAtLeastOneAndTheSearchBoxMayBeLeft() {
        Probe probe = Probe.of(Domain.unbounded(1).withIntegers(0), x -> Math.abs(x[0] - 40), 0);
        assertThat(probe.run(new Annealing(), 2000, "step=0.001", "sample_size=1")
                        .solution())
                .containsExactly(40);
    }
}
