package org.simtestbed.solvers.bayesopt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.NoisyFunction;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.Runs;

/** Outputs that are undefined, huge, constant or without noise. */
class AwkwardOutputsTest {
    private static final Domain SQUARE = Domain.box(2, -4, 4);
    private static final NoisyFunction BOWL = (x, random) -> random.normal(Probe.bowl(x), 0.1);
    private static final double[] SPECIAL = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300, -Double.MAX_VALUE, Double.MIN_VALUE, 0
    };

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300})
    void aRegionWithoutUsableValuesIsNeverRecommended(double special) {
        Problem inObjective = problem(SQUARE, (x, random) -> x[0] < 1 ? special : random.normal(Probe.bowl(x), 0.1));
        Problem inConstraint = problem(SQUARE, BOWL).subjectTo("wall", (x, random) -> x[0] < 1 ? special : -1);
        for (Problem problem : List.of(inObjective, inConstraint)) {
            History history = run(problem);
            assertThat(history.recommendations()).allMatch(step -> step.x()[0] >= 1);
            assertThat(Probe.bowl(history.solution())).isLessThan(18);
        }
    }

    @Test
    void aStartWithoutAValueIsLeftAtTheFirstFinitePoint() {
        History history = run(problem(SQUARE, (x, random) -> x[0] == 3 ? Double.NaN : 1));
        assertThat(history.solutionAt(10).orElseThrow()[0]).isNotEqualTo(3);
        assertThat(history.solution()[0]).isNotEqualTo(3);
    }

    @Test
    void anObjectiveThatIsNeverDefinedLeavesTheStartAndSaysSo() {
        History history = run(problem(SQUARE, (x, random) -> Double.NaN));
        assertThat(history.solution()).containsExactly(3, 3);
        assertThat(Runs.note(history, "feasibility")).contains("not finite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, -1e300})
    void aConstantObjectiveLeavesTheStart(double value) {
        assertThat(run(problem(SQUARE, (x, random) -> value)).recommendations())
                .allSatisfy(step -> assertThat(step.x()).containsExactly(3, 3));
    }

    @Test
    void aConstraintThatIsAlwaysZeroCountsAsSlack() {
        assertThat(run(problem(SQUARE, BOWL).subjectTo("idle", (x, random) -> 0)))
                .isEqualTo(run(problem(SQUARE, BOWL).subjectTo("idle", (x, random) -> -1)));
    }

    @Test
    void anIndicatorThatIsExactlyZeroIsMet() {
        Problem problem = problem(Domain.integers(2, 0, 3), BOWL).subjectTo("edge", (x, random) -> x[0] < 2 ? 1 : 0);
        History history = run(problem, "feasibility=0.99");
        assertThat(history.solution()).containsExactly(2, 0);
        assertThat(history.notes()).isEmpty();
    }

    @Test
    void theLeastViolationWithoutNoiseIsNotMet() {
        Problem problem =
                problem(Domain.integers(2, 0, 3), BOWL).subjectTo("edge", (x, random) -> x[0] < 2 ? 1e-12 : -1);
        assertThat(run(problem, "feasibility=0.1").solution()[0]).isGreaterThanOrEqualTo(2);
    }

    @Test
    void aConstraintThatHasOnlyFailedSendsTheSearchElsewhere() {
        Problem problem = problem(Domain.integers(2, 0, 3), BOWL)
                .subjectTo("needle", (x, random) -> x[0] == 0 && x[1] == 3 ? -0.1 : 0.9);
        assertThat(run(problem).solution()).containsExactly(0, 3);
    }

    @Test
    void withoutAFeasiblePointItTakesTheLeastViolationAndSaysSo() {
        Problem problem = problem(Domain.integers(2, 0, 3), BOWL).subjectTo("never", (x, random) -> 5 + x[0] - x[1]);
        History history = run(problem);
        assertThat(history.solution()).containsExactly(0, 3);
        assertThat(Runs.note(history, "feasibility")).contains("no visited point counts as feasible");
    }

    @ParameterizedTest
    @CsvSource({"990, -900", "-900, 980", "7, -3"})
    void unitsDoNotChangeThePath(int power, int constraintPower) {
        assertThat(run(scaled(power, constraintPower))).isEqualTo(run(scaled(0, 0)));
    }

    @Property(seed = "1", tries = 100)
    void wildValuesNeverBreakARun(
            @ForAll @IntRange(max = 6) int special,
            @ForAll @IntRange(min = -1070, max = 1018) int power,
            @ForAll @IntRange(max = 100) int perThousand,
            @ForAll boolean integer,
            @ForAll boolean noisy) {
        NoisyFunction wild = (x, random) -> random.uniform() < perThousand / 1000.0
                ? SPECIAL[special]
                : Math.scalb(Probe.bowl(x) - 4 + (noisy ? random.normal() : 0), power);
        Domain domain = integer ? Domain.integers(2, 1, 3) : SQUARE;
        History history = run(problem(domain, wild).subjectTo("wild", wild), "candidates=10");
        assertThat(history.used()).isEqualTo(150);
        assertThat(history.recommendations()).allMatch(step -> domain.contains(step.x()));
    }

    private static Problem scaled(int power, int constraintPower) {
        return problem(SQUARE, (x, random) -> Math.scalb(random.normal(Probe.bowl(x), 1), power))
                .subjectTo("floor", (x, random) -> Math.scalb(random.normal(1 - x[0], 1), constraintPower));
    }

    private static FunctionProblem problem(Domain domain, NoisyFunction objective) {
        return Problem.minimize(domain, objective).withNonFiniteAllowed().startingAt(3, 3);
    }

    private static History run(Problem problem, String... factors) {
        Solver solver = Factors.configure(new BayesOpt(), factors);
        return Trial.of(problem, solver).withBudget(150).run();
    }
}
