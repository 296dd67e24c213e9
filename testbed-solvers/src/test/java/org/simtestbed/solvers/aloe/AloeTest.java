package org.simtestbed.solvers.aloe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solvers.Probe;

class AloeTest {
    @Test
    void failureShortensTheStepAndSuccessLengthensIt() {
        Probe probe = Probe.bowlWithGradient(Domain.unbounded(1), 10);
        History history = probe.run(new Aloe(), 120, "gamma=0.25");
        // Size 1 fails as 100 > 100 - 80 + 2, size 1/4 passes as 25 < 100 - 20 + 2, and size 1 comes back.
        probe.assertPointsFrom(0, 10, -10, 5, -5);
        assertThat(history.recommendations()).extracting(Recommendation::budget).containsExactly(0L, 90L, 120L);
    }

    @Test
    void aWorseStepWithinTheAllowanceIsTakenButNotRecommended() {
        Probe probe = Probe.bowlWithGradient(Domain.unbounded(1), 0.1);
        History history = probe.run(new Aloe(), 90, "alpha_0=2", "alpha_max=2");
        probe.assertPointsFrom(0, 0.1, -0.3, 0.9);
        assertThat(history.solution()).containsExactly(0.1);
    }

    @Test
    void zeroDifferencesAreRepeatedWithMoreReplications() {
        Probe probe = Probe.of(Domain.unbounded(1), x -> 1, 0);
        probe.run(new Aloe(), 29, "r=1", "lambda=3");
        assertThat(probe.counts()).containsExactly(1, 1, 1, 1, 1, 3, 3, 9, 9);
    }
}
