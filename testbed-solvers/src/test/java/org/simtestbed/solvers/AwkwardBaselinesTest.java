package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Constraints;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.NoisyFunction;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Variables;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** The baseline solvers on objectives that are undefined or wild, and on domains with little room. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AwkwardBaselinesTest {
    private static final List<String> SOLVERS = List.of(
            "RSPLINE",
            "CGRSPLINE",
            "COMPASS",
            "KN",
            "OCBA",
            "HAKPLUS",
            "CMAES",
            "CE",
            "ANNEAL",
            "PSO",
            "DE",
            "PFM",
            "AUGLAG");
    private static final double[] SPECIAL = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300, -1e300, 0
    };

    static List<String> solvers() {
        return SOLVERS;
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aRegionWithoutValuesIsNotWhereItEnds(String solver) {
        for (double special : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            NoisyFunction walled = (x, random) -> x[0] < 1.5 ? special : Probe.bowl(x) + random.normal(0, 0.1);
            assertThat(run(
                                    solver,
                                    Problem.minimize(Domain.integers(2, -2, 4), walled)
                                            .startingAt(4, 4))
                            .solution())
                    .containsExactly(2, 0);
        }
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aStartWithoutAValueIsLeft(String solver) {
        NoisyFunction holed = (x, random) -> x[0] == 3 && x[1] == 3 ? Double.NaN : Probe.bowl(x);
        assertThat(run(
                                solver,
                                Problem.minimize(Domain.integers(2, -2, 4), holed)
                                        .startingAt(3, 3))
                        .solution())
                .containsExactly(0, 0);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void anObjectiveThatIsNeverDefinedLeavesTheStart(String solver) {
        assertThat(run(
                                solver,
                                Problem.minimize(Domain.integers(2, -2, 4), (x, random) -> Double.NaN)
                                        .startingAt(3, 3))
                        .solution())
                .containsExactly(3, 3);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aVariableWhoseBoundsCoincideChangesNothing(String solver) {
        FunctionProblem two = Problem.minimize(
                        Domain.integers(2, -2, 4), (x, random) -> random.normal(Probe.bowl(x), 1))
                .startingAt(4, 3);
        FunctionProblem three = Problem.minimize(
                        Domain.integers(new double[] {-2, 7, -2}, new double[] {4, 7, 4}),
                        (x, random) -> random.normal(x[0] * x[0] + x[2] * x[2], 1))
                .startingAt(4, 7, 3);
        List<Recommendation> expected = run(solver, two).recommendations().stream()
                .map(step -> new Recommendation(step.budget(), new double[] {step.x()[0], 7, step.x()[1]}))
                .toList();
        History run = run(solver, three);
        // Restarts come from the problem's random solutions, which draw the fixed variable too.
        int compared = solver.equals("CGRSPLINE") ? 2 : expected.size();
        assertThat(run.recommendations())
                .startsWith(expected.subList(0, compared).toArray(Recommendation[]::new));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aDomainOfOnePointIsSurvived(String solver) {
        History run = run(solver, Problem.minimize(Domain.integers(2, 3, 3), (x, random) -> random.normal()));
        assertThat(run.solution()).containsExactly(3, 3);
        assertThat(run.stopReason()).isIn("the domain is a single point", History.BUDGET_SPENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"RSPLINE", "CGRSPLINE", "COMPASS", "ANNEAL"})
    void underAnEqualityThatItCannotFollowItSaysSo(String solver) {
        Domain curve = Domain.integers(2, 1, 400).subjectTo("the product is 397", x -> x[0] * x[1] == 397);
        assertThat(Runs.note(
                        run(solver, Problem.minimize(curve, (x, random) -> 1).startingAt(397, 1)), "moves"))
                .contains("domain");
    }

    @Property(seed = "1", tries = 600)
    void wildValuesNeverBreakARun(
            @ForAll @IntRange(max = 12) int which,
            @ForAll @IntRange(max = 5) int special,
            @ForAll @IntRange(min = -200, max = 200) int magnitude,
            @ForAll @IntRange(max = 20) int perThousand,
            @ForAll @IntRange(min = 1, max = 3) int dimension,
            @ForAll boolean noisy,
            @ForAll boolean integer,
            @ForAll boolean common) {
        Solver solver = BuiltIn.solver(SOLVERS.get(which));
        double scale = StrictMath.pow(10, magnitude);
        NoisyFunction wild = (x, random) -> random.uniform() < perThousand / 1000.0
                ? SPECIAL[special]
                : scale * (Probe.bowl(x) - 2 + (noisy ? random.normal() : 0));
        Domain domain = integer || solver.scope().variables() == Variables.INTEGER
                ? Domain.integers(dimension, -1, 2)
                : Domain.box(dimension, -1, 2);
        FunctionProblem problem =
                Problem.minimize(domain, wild).withNonFiniteAllowed().startingAt(Vectors.of(dimension, i -> 2 - i));
        History history = Trial.of(
                        solver.scope().constraints() == Constraints.STOCHASTIC ? problem.subjectTo("g", wild) : problem,
                        solver)
                .withCommonRandomNumbers(common)
                .run();
        assertThat(history.stopReason()).doesNotContain("without a reason");
        assertThat(history.recommendations()).allMatch(step -> domain.contains(step.x()));
    }

    private static History run(String solver, FunctionProblem problem) {
        return Trial.of(problem.withNonFiniteAllowed().withBudget(3000), BuiltIn.solver(solver))
                .run();
    }
}
