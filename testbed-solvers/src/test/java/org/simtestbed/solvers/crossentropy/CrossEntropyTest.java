package org.simtestbed.solvers.crossentropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.Probe;

class CrossEntropyTest {
    private static final CrossEntropy.Law FIRST = new CrossEntropy.Law(new double[] {2}, new double[] {2});

    @Test
    void theLawMovesSevenTenthsOfTheWayToTheElites() {
        List<double[]> elites =
                DoubleStream.of(0, 1, 1, 2, -1).mapToObj(x -> new double[] {x}).toList();
        CrossEntropy.Law law = new CrossEntropy().fit(FIRST, elites, Baselines.box(Domain.box(1, -9, 9), 2));
        assertThat(law.means()[0]).isCloseTo(1.02, within(1e-9));
        assertThat(law.deviations()[0]).isCloseTo(0.7 * Math.sqrt(1.04) + 0.6, within(1e-9));
    }

    @Test
    void onlyAContinuousLawCollapses() {
        assertThat(Probe.of(Domain.box(1, -9, 9), Probe::bowl, 2)
                        .run(new CrossEntropy(), 9000, "sample_size=1")
                        .stopReason())
                .contains("collapsed");
        assertThat(Probe.of(Domain.integers(1, -9, 9), Probe::bowl, 2)
                        .run(new CrossEntropy(), 9000, "sample_size=1")
                        .stopReason())
                .isEqualTo(History.BUDGET_SPENT);
    }
}
