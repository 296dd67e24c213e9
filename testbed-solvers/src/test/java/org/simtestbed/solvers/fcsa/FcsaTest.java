package org.simtestbed.solvers.fcsa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.solvers.Probe;

class FcsaTest {
    private static final double DIAGONAL = 0.1 / Math.sqrt(2);
    private static final double CORNER = 0.1 / Math.sqrt(3);

    /** Minimizes 2z subject to x ≤ 0 and 3y ≤ 0. */
    private static Probe planes(Domain domain, boolean constraintGradients, double... start) {
        Definition definition = Definition.minimize(domain)
                .startingAt(start)
                .withConstraints(List.of("x", "y"))
                .withGradients();
        return new Probe(definition, (x, outcome) -> {
            outcome.setObjective(2 * x[2]);
            outcome.setGradient(2, 2);
            outcome.setConstraint(0, x[0]);
            outcome.setConstraint(1, 3 * x[1]);
            outcome.setConstraintGradient(0, 0, constraintGradients ? 1 : 0);
            outcome.setConstraintGradient(1, 1, constraintGradients ? 3 : 0);
        });
    }

    private static void assertFirstStep(boolean constraintGradients, List<String> factors, double... step) {
        Probe probe = planes(Domain.unbounded(3), constraintGradients, 1, 1, 1);
        probe.run(new Fcsa(), 60, factors.toArray(String[]::new));
        probe.assertPointsFrom(1, Vectors.of(3, i -> 1 - step[i]));
    }

    @Test
    void eachRuleLowersItsOwnFunctions() {
        assertFirstStep(true, List.of("search_direction=CSA"), 0, 0.1, 0);
        assertFirstStep(true, List.of("search_direction=CSA-N"), DIAGONAL, DIAGONAL, 0);
        assertFirstStep(true, List.of("search_direction=FCSA"), CORNER, CORNER, CORNER);
        assertFirstStep(true, List.of("search_direction=CSA", "normalize_grads=false"), 0, 0.3, 0);
    }

    @Test
    void anAllowanceLetsTheObjectiveYield() {
        // The violations 1 and 3 give the allowance 1/3, and (2, 2, 1)/3 lifts all three rows to 2/3.
        assertFirstStep(true, List.of("feas_const=" + 1.0 / 12, "feas_score=1"), 0.2 / 3, 0.2 / 3, 0.1 / 3);
    }

    @Test
    void withoutConstraintGradientsItHalvesTheStepOrStandsAndSaysSo() {
        assertFirstStep(false, List.of(), 0, 0, 0.05);
        assertFirstStep(false, List.of("search_direction=CSA-N"), 0, 0, 0);
        assertThat(Probe.remarks(planes(Domain.unbounded(3), false, 1, 1, 1).run(new Fcsa(), 60)))
                .contains("had no gradient");
    }

    @Test
    void decayingStepsAreDividedByTheMultiplier() {
        Probe probe = planes(Domain.unbounded(3), true, 0, 0, 0);
        probe.run(new Fcsa(), 90, "step_type=decay");
        probe.assertPointsFrom(1, 0, 0, -10, 0, 0, -15);
    }

    @Test
    void oneInfiniteBoundTurnsOffItsSide() {
        double[] upper = {1, 1, 1};
        Domain closed = Domain.box(new double[] {-1, -1, 0}, upper);
        Domain open = Domain.box(new double[] {Double.NEGATIVE_INFINITY, -1, 0}, upper);
        assertThat(planes(closed, true, 0, 0, 0).run(new Fcsa(), 60).solution()).containsExactly(0, 0, 0);
        assertThat(planes(open, true, 0, 0, 0).run(new Fcsa(), 60).solution()).containsExactly(0, 0, -0.1);
    }

    @Test
    void aFeasiblePointMustBeatTheLastRecommendationUnlessAllAreReported() {
        Probe probe = new Probe(
                Definition.minimize(Domain.unbounded(1))
                        .startingAt(0.2)
                        .withConstraints(List.of("x"))
                        .withGradients(),
                (x, outcome) -> {
                    outcome.setObjective(-x[0]);
                    outcome.setConstraint(0, x[0]);
                    outcome.setConstraintGradient(0, 0, 1);
                });
        assertThat(probe.run(new Fcsa(), 90, "search_direction=CSA").solution()).containsExactly(0.1);
        assertThat(probe.run(new Fcsa(), 90, "search_direction=CSA", "report_all_solns=true")
                        .solution())
                .containsExactly(0);
    }

    @Test
    void differencesReachHalfOfTheWidthEvenPastABound() {
        Probe probe = new Probe(
                Definition.minimize(Domain.box(1, 0, 1)).startingAt(1).withConstraints(List.of("slack")),
                (x, outcome) -> {
                    outcome.setObjective(x[0]);
                    outcome.setConstraint(0, -1);
                });
        probe.run(new Fcsa(), 120, "h=0.5");
        probe.assertPointsFrom(0, 1, 1.25, 0.75, 0.9);
    }
}
