package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

class FiniteDifferencesTest {
    @Test
    void differencesAreCentralInsideAndPointInwardsOnABound() {
        Probe probe = Probe.of(Domain.box(3, 0, 4), Probe::bowl, 0, 3.5, 4);
        assertThat(gradient(probe)).containsExactly(1, 7, 7);
        probe.assertPointsFrom(1, 1, 3.5, 4, 0, 4, 4, 0, 3, 4, 0, 3.5, 3);
    }

    @Test
    void aSideWithoutAValueIsLeftOut() {
        assertThat(gradient(Probe.of(Domain.unbounded(2), x -> x[0] > 2 || x[1] != 2 ? Double.NaN : x[0] * x[0], 2, 2)))
                .containsExactly(3, 0);
    }

    @Test
    void aFixedVariableCostsNothing() {
        Probe probe = Probe.of(Domain.box(new double[] {1, -9}, new double[] {1, 9}), Probe::bowl, 1, 2);
        assertThat(gradient(probe)).containsExactly(0, 4);
        assertThat(probe.points()).hasSize(3);
    }

    private static double[] gradient(Probe probe) {
        List<double[]> found = new ArrayList<>();
        probe.run(
                search -> SimOptSearch.run(search, simOpt -> {
                    SimOptSample start = simOpt.evaluate(search.initialSolution(), 1);
                    found.add(FiniteDifferences.within(search.domain(), start.x(), 1, 1e-7)
                            .gradient(simOpt, start.mean(), 1));
                }),
                100);
        return found.get(0);
    }
}
