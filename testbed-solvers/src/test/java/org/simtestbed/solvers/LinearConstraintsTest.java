package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Trial;

/** The general search methods under linear constraints, which they follow by projection. */
class LinearConstraintsTest {
    private static final double[] ONES = {1, 1, 1};
    private static final double[] TARGET = {9, 5, -4};
    private static final ToDoubleFunction<double[]> DISTANCE = x -> Probe.bowl(Vectors.minus(x, TARGET));

    static Stream<Arguments> cases() {
        return Stream.of("CMAES", "CE", "ANNEAL", "PSO", "DE", "BAYESOPT")
                .flatMap(solver -> Stream.of(true, false)
                        .flatMap(equality ->
                                Stream.of(true, false).map(integer -> Arguments.of(solver, equality, integer))));
    }

    // The nearest point with a sum of 10, or at most 10, is (7, 3, 0) at a squared distance of 24. The start is at 302.
    @ParameterizedTest
    @MethodSource("cases")
    void itSimulatesOnlyInTheDomainAndClosesNineTenthsOfTheGap(String solver, boolean equality, boolean integer) {
        Domain domain = (integer ? Domain.integers(3, 0, 10) : Domain.box(3, 0, 10))
                .subjectTo(
                        "the sum", equality ? LinearConstraint.equalTo(ONES, 10) : LinearConstraint.atMost(ONES, 10));
        Probe probe = Probe.of(domain, DISTANCE, 0, 0, 10);
        History run = switch (solver) {
            case "BAYESOPT" -> probe.run(BuiltIn.solver(solver), 150, "candidates=50");
            // With five elites its spread collapses on the way from a corner, also in a plain box.
            case "CE" ->
                probe.run(BuiltIn.solver(solver), 3000, "sample_size=1", "population=200", "elites=20", "step=1");
            default -> probe.run(BuiltIn.solver(solver), 3000, "sample_size=1");
        };

        assertThat(probe.points()).allMatch(domain::contains);
        assertThat(run.recommendations()).allMatch(step -> domain.contains(step.x()));
        assertThat(DISTANCE.applyAsDouble(run.solution())).isLessThan(24 + (302 - 24) / 10.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CMAES", "CE", "PSO", "DE", "BAYESOPT"})
    void aConstraintThatIsOnlyAPredicateIsRefused(String solver) {
        Domain ball = Domain.box(3, -1, 1).subjectTo("it lies in the ball", x -> Probe.bowl(x) <= 1);
        assertThat(Trial.of(Probe.of(ball, DISTANCE, 0, 0, 0), BuiltIn.solver(solver))
                        .objection()
                        .orElseThrow())
                .contains("declared linear");
    }

    @Test
    void theMeanOfCmaesDoesNotDriftAmongPointsWithTheSameProjection() {
        Domain domain = Domain.integers(3, 0, 10).subjectTo("the sum", LinearConstraint.equalTo(ONES, 10));
        Problem problem = Problem.minimize(domain, (x, random) -> DISTANCE.applyAsDouble(x))
                .startingAt(0, 0, 10)
                .withBudget(3000);
        // The optimum's two neighbours are at 26.
        assertThat(Runs.of(Trial.of(problem, Factors.configure(BuiltIn.solver("CMAES"), "sample_size=1")), 20))
                .allSatisfy(run ->
                        assertThat(DISTANCE.applyAsDouble(run.solution())).isLessThanOrEqualTo(26));
    }
}
