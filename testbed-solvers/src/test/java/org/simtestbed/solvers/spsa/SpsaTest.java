package org.simtestbed.solvers.spsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Probe;

class SpsaTest {
    @Test
    void onALineTheStepsDecayWithBothExponents() {
        History history = Probe.of(Domain.unbounded(1), x -> 3 * x[0], 1)
                .run(new Spsa(), 15, "n_reps=1", "n_loss=8", "gavg=2", "step=0.5");
        assertThat(history.recommendations()).extracting(Recommendation::budget).containsExactly(0L, 13L, 15L);
        assertThat(history.recommendations().get(1).x()[0]).isCloseTo(0.5, within(1e-9));
        // Ten predicted evaluations make A = 0.1 · 10 / 4.
        double second = 0.5 * Math.pow(1.25 / 2.25, 0.602) / Math.pow(2, 0.101);
        assertThat(history.solution()[0]).isCloseTo(0.5 - second, within(1e-9));
    }

    @Test
    void withoutCommonNumbersEachIterationSkipsASample() {
        Probe probe = Probe.of(Domain.unbounded(1), Probe::bowl, 1);
        Trial.of(probe, new Spsa())
                .withCommonRandomNumbers(false)
                .withBudget(210)
                .run();
        assertThat(probe.substreams().stream()
                        .map(substream -> substream - probe.substreams().get(0)))
                .containsExactly(0L, 1L, 2L, 3L, 4L, 6L, 7L);
    }

    @Test
    void aBlockedProbeAndAFlatPilotAreReported() {
        Domain domain = Domain.box(new double[] {0, 1}, new double[] {9, 1});
        assertThat(Probe.remarks(Probe.of(domain, Probe::bowl, 5, 1).run(new Spsa(), 1000)))
                .contains("The pilot saw no slope", "Bounds blocked both neighbours of (5, 1)");
    }
}
