package org.simtestbed.solvers.neldermead;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solvers.Probe;

class NelderMeadTest {
    // A margin of 1/2 leaves the box [-8, 8], in which every point below is exact.
    private static final Domain LINE = Domain.box(1, -8.5, 8.5);
    private static final String[] EXACT = {"r=1", "sensitivity=0.5", "initial_spread=0.0625"};

    @Test
    void itExpandsDownhillAndContractsPastTheMinimum() {
        Probe probe = Probe.of(LINE, x -> Math.abs(x[0] - 2.25), 5);
        History history = probe.run(new NelderMead(), 6, EXACT);
        probe.assertPointsFrom(0, 5, 6, 4, 3, 1, 2);
        assertThat(history.recommendations()).containsExactly(at(0, 5), at(4, 3), at(6, 2));
    }

    @Test
    void aFailedContractionShrinksTheSimplex() {
        Probe probe = Probe.of(LINE, x -> x[0] == 5 ? 0 : x[0] == 6 ? 1 : x[0] == 5.25 ? -1 : 2, 5);
        History history =
                probe.run(new NelderMead(), 5, "r=1", "sensitivity=0.5", "initial_spread=0.0625", "delta=0.25");
        probe.assertPointsFrom(0, 5, 6, 4, 5.5, 5.25);
        assertThat(history.solution()).containsExactly(5.25);
    }

    @Test
    void aReflectionOutOfTheBoxShrinksWithoutBeingSimulated() {
        Probe probe = Probe.of(LINE, x -> -x[0], 7);
        History history = probe.run(new NelderMead(), 4, EXACT);
        probe.assertPointsFrom(0, 7, 8, 7.5, 7.75);
        assertThat(Probe.remarks(history)).contains("never left the start", "turned a reflection into a shrink");
    }

    @Test
    void onlyTheEdgesThatWouldLeaveTheBoxAreTurnedRound() {
        Probe probe = Probe.of(Domain.box(2, 0, 10), Probe::bowl, 5, 10);
        probe.run(new NelderMead(), 90);
        probe.assertPointsFrom(0, 5, 10, 6, 10, 5, 9);
    }

    @Test
    void aBoxThatIsOpenInOneCoordinateStartsFromRandomSolutions() {
        Domain domain = Domain.box(new double[] {-1, -1}, new double[] {3, Double.POSITIVE_INFINITY});
        assertThat(Probe.bowl(Probe.of(domain, Probe::bowl, 2, 2)
                        .run(new NelderMead(), 3000)
                        .solution()))
                .isLessThan(8);
    }

    private static Recommendation at(long budget, double... x) {
        return new Recommendation(budget, x);
    }

    @Test
    void anInsetStopsAtTheMiddle() {
        Domain box = Domain.box(2, 0, 4);
        assertThat(Simplex.inset(box, 1).clip(new double[] {0, 4})).containsExactly(1, 3);
        assertThat(Simplex.inset(box, 3).clip(new double[] {0, 4})).containsExactly(2, 2);
    }
}
