package org.simtestbed.solvers.particleswarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.Runs;

class ParticleSwarmTest {
    @ParameterizedTest
    @CsvSource({"-100, 100, -0.38319, 0.61681", "0.9, 1.9, -0.2, 0.9"})
    void aParticleIsPulledToBothBestsWithinTheSpeedLimitAndTheBox(
            double lower, double upper, double speed, double position) {
        double[] x = {1};
        double[] velocity = {0.5};
        new ParticleSwarm()
                .move(
                        x,
                        velocity,
                        new double[] {2},
                        new double[] {-1},
                        Baselines.box(Domain.box(1, lower, upper), 1),
                        () -> 0.5);
        assertThat(velocity[0]).isCloseTo(speed, within(1e-9));
        assertThat(x[0]).isCloseTo(position, within(1e-9));
    }

    @Test
    void anInfiniteBoundConfinesItAndANoteSaysWhere() {
        History run = Probe.of(Domain.unbounded(1), x -> x[0], 3).run(new ParticleSwarm(), 2000);
        assertThat(run.solution()).containsExactly(-3);
        assertThat(Runs.note(run, "box")).contains("x1 in [-3, 9]");
    }
}
