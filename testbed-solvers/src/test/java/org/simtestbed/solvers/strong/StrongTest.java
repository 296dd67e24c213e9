package org.simtestbed.solvers.strong;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.simopt.FiniteDifferences;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;
import org.simtestbed.solvers.Probe;

class StrongTest {
    @Test
    void stageOneStepsTheFullRadiusDownTheGradient() {
        History history = Probe.of(Domain.unbounded(2), Probe::bowl, 3, 4).run(new Strong(), 57, "n0=7");
        assertThat(history.recommendations()).extracting(Recommendation::budget).containsExactly(7L, 57L);
        assertThat(history.solution()).containsExactly(new double[] {1.8, 2.4}, within(1e-12));
    }

    @Test
    void afterARejectionStageTwoFindsTheMinimumOfAParabola() {
        Probe probe = Probe.of(Domain.unbounded(1), Probe::bowl, 0.5);
        History history = probe.run(new Strong(), 95, "delta_threshold=1.9");
        probe.assertPointsFrom(0, 0.5, 2.5, -1.5, -1.5, 2.5, -1.5, 2.5, -1.5, 0);
        assertThat(history.solution()).containsExactly(0);
    }

    @Test
    void theInnerLoopGrowsItsSamplesAndExtendsTheCentre() {
        Probe probe = Probe.of(Domain.unbounded(1), x -> x[0] == 0 ? -9 : x[0], 0);
        probe.run(new Strong(), 67, "n0=1", "n_r=1", "delta_threshold=1.9");
        // Stage I at 1, stage II at 2, then passes at 2·2 and 3·2, whose trials get 2 + 1 and 4 + 3.
        assertThat(probe.counts()).containsExactly(1 + 3, 1, 1, 1, 2, 2, 2, 2, 2, 4, 4, 4, 4, 3, 6, 6, 6, 6, 7);
    }

    @Test
    void theHessianOfAQuadraticIsExactAwayFromTheBounds() {
        assertThat(hessian(Domain.unbounded(3))).isDeepEqualTo(new double[][] {{2, 3, 0}, {3, 0, -1}, {0, -1, 4}});
    }

    @Test
    void oneCoordinateOnABoundKeepsItsMixedTerms() {
        double[][] hessian = hessian(Domain.box(new double[] {-9, -9, -9}, new double[] {9, 1, 9}));
        assertThat(hessian).isDeepEqualTo(new double[][] {{2, 3, 0}, {3, 0, -1}, {0, -1, 4}});
    }

    private static double[][] hessian(Domain domain) {
        List<double[][]> found = new ArrayList<>();
        Probe.of(domain, x -> x[0] * x[0] + 3 * x[0] * x[1] - x[1] * x[2] + 2 * x[2] * x[2], 1, 1, 1)
                .run(
                        search -> SimOptSearch.run(search, simOpt -> {
                            SimOptSample centre = simOpt.evaluate(search.initialSolution(), 1);
                            double[][] hessian = new DifferenceHessian(
                                            simOpt,
                                            FiniteDifferences.within(domain, centre.x(), 2, 1e-7),
                                            centre.mean(),
                                            1)
                                    .estimate();
                            found.add(Arrays.stream(hessian)
                                    .map(row -> Vectors.of(3, j -> row[j] + 0.0))
                                    .toArray(double[][]::new));
                        }),
                        100);
        return found.get(0);
    }
}
