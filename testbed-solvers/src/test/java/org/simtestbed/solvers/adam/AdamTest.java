package org.simtestbed.solvers.adam;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solvers.Probe;

class AdamTest {
    @Test
    void stepsFollowTheCorrectedMoments() {
        Probe probe = Probe.bowlWithGradient(Domain.unbounded(1), 2);
        probe.run(new Adam(), 6, "r=2", "alpha=1", "beta_1=0.5", "beta_2=0.5");
        // The gradients 4 and 2 give the moments (4 + 2·2)/3 and (16 + 2·4)/3.
        probe.assertPointsFrom(0, 2, 1, 1 - 8.0 / 3 / Math.sqrt(8));
    }

    @Test
    void aStepIsClippedAndABoundThatHoldsItIsReported() {
        History history = Probe.bowlWithGradient(Domain.box(1, 1.8, 3), 2).run(new Adam(), 1000);
        assertThat(history.solution()).containsExactly(1.8);
        assertThat(Probe.remarks(history)).contains("no new solution after 60 replications", "a bound");
    }

    @Test
    void withOneReplicationItSaysThatTheGradientWasZero() {
        assertThat(Probe.remarks(Probe.bowlWithGradient(Domain.unbounded(1), 2).run(new Adam(), 20, "r=1")))
                .contains("never left the start", "gradient was zero");
    }
}
