package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.NoisyFunction;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Trial;

/** SimOpt's solvers on objectives that are undefined, infinite, flat or badly scaled, and in boxes without room. */
@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AwkwardProblemsTest {
    private static final List<String> CONTINUOUS =
            List.of("NELDMD", "SPSA", "ADAM", "ALOE", "STRONG", "ASTRODF", "FCSA");
    private static final double[] SPECIAL = {
        Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 1e300, -1e300, 0
    };

    static Stream<String> continuous() {
        return CONTINUOUS.stream();
    }

    static Stream<String> all() {
        return Stream.concat(continuous(), Stream.of("DASSO"));
    }

    @ParameterizedTest
    @MethodSource("continuous")
    void onRosenbrockItImprovesOrSaysWhyNot(String solver) {
        ToDoubleFunction<double[]> valley =
                x -> 100 * (x[1] - x[0] * x[0]) * (x[1] - x[0] * x[0]) + (1 - x[0]) * (1 - x[0]);
        double[] start = {-1.2, 1};
        History history = trial(solver, Domain.unbounded(2), (x, random) -> valley.applyAsDouble(x), start)
                .run();
        assertThat(history)
                .satisfiesAnyOf(
                        run -> assertThat(valley.applyAsDouble(run.solution())).isLessThan(valley.applyAsDouble(start)),
                        run -> assertThat(Probe.remarks(run)).contains("It never left the start: most often a step"));
    }

    @ParameterizedTest
    @MethodSource("all")
    void aRegionWithoutValuesIsNeverRecommended(String solver) {
        for (double special : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
            NoisyFunction walled = (x, random) -> x[0] < 1.5 ? special : oval(x) + random.normal(0, 0.1);
            History history =
                    trial(solver, box(solver), walled, 3, 3).withBudget(5000).run();
            assertThat(history.recommendations())
                    .allSatisfy(step -> assertThat(step.x()[0]).isGreaterThanOrEqualTo(1.5));
            assertThat(oval(history.solution())).isLessThan(27);
            assertThat(Probe.remarks(history)).contains("not finite");
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void aStartWithoutAValueIsLeft(String solver) {
        NoisyFunction holed = (x, random) -> x[0] == 3 && x[1] == 3 ? Double.NaN : oval(x);
        assertThat(oval(trial(solver, box(solver), holed, 3, 3).run().solution()))
                .isLessThan(27);
    }

    @ParameterizedTest
    @MethodSource("all")
    void anObjectiveThatIsNeverDefinedLeavesTheStartAndSaysSo(String solver) {
        History history =
                trial(solver, box(solver), (x, random) -> Double.NaN, 3, 3).run();
        assertThat(history.solution()).containsExactly(3, 3);
        assertThat(Probe.remarks(history)).contains("not finite");
    }

    @ParameterizedTest
    @MethodSource("all")
    void aPlateauIsExplained(String solver) {
        assertThat(Probe.remarks(
                        trial(solver, box(solver), (x, random) -> 7, 3, 3).run()))
                .contains("most often");
    }

    @ParameterizedTest
    @MethodSource("continuous")
    void aBoxOfOnePointEndsTheRun(String solver) {
        History history = trial(solver, Domain.box(2, 1, 1), (x, random) -> random.normal(), 1, 1)
                .run();
        assertThat(history.solution()).containsExactly(1, 1);
        assertThat(Probe.remarks(history)).containsAnyOf("never left the start", "no room", "too small");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ADAM", "ALOE", "ASTRODF"})
    void anInfiniteDerivativeLeavesTheOtherCoordinatesToWork(String solver) {
        Probe probe = new Probe(
                Definition.minimize(Domain.box(2, -4, 4)).startingAt(3, 3).withGradients(), (x, outcome) -> {
                    outcome.setObjective(x[1] * x[1]);
                    outcome.setGradient(0, Double.POSITIVE_INFINITY);
                    outcome.setGradient(1, 2 * x[1]);
                });
        double[] solution = probe.run(BuiltIn.solver(solver), 1000).solution();
        assertThat(solution[0]).isEqualTo(3);
        assertThat(solution[1]).isStrictlyBetween(-3.0, 3.0);
    }

    @Test
    void aPointThatOverflowsStopsTheRunWithAReason() {
        History history =
                Probe.of(Domain.unbounded(1), x -> x[0], 0).run(BuiltIn.solver("ADAM"), 1000, "alpha=8e307", "r=1");
        assertThat(history.stopReason()).contains("overflowed");
    }

    @Property(seed = "1", tries = 400)
    void wildValuesNeverBreakARun(
            @ForAll @IntRange(max = 7) int which,
            @ForAll @IntRange(max = 5) int special,
            @ForAll @IntRange(min = -30, max = 200) int magnitude,
            @ForAll @IntRange(max = 20) int perThousand,
            @ForAll @IntRange(min = 1, max = 3) int dimension,
            @ForAll boolean noisy,
            @ForAll boolean common) {
        String solver = all().toList().get(which);
        double scale = StrictMath.pow(10, magnitude);
        NoisyFunction wild = (x, random) -> random.uniform() < perThousand / 1000.0
                ? SPECIAL[special]
                : scale * (Probe.bowl(x) + (noisy ? random.normal() : 0));
        Domain domain = solver.equals("DASSO") ? Domain.integers(dimension, -1, 2) : Domain.box(dimension, -1, 2);
        History history = trial(solver, domain, wild, Vectors.of(dimension, i -> 2 - i))
                .withCommonRandomNumbers(common)
                .run();
        assertThat(history.stopReason()).doesNotContain("without a reason");
        assertThat(history.solution()).containsExactly(domain.clip(history.solution()), within(1e-9));
    }

    // On a round bowl SPSA's pilot can run along a contour, and then sees no slope.
    private static double oval(double[] x) {
        return x[0] * x[0] + 2 * x[1] * x[1];
    }

    private static Domain box(String solver) {
        return solver.equals("DASSO") ? Domain.integers(2, -4, 4) : Domain.box(2, -4, 4);
    }

    private static Trial trial(String solver, Domain domain, NoisyFunction objective, double... start) {
        FunctionProblem problem =
                Problem.minimize(domain, objective).withNonFiniteAllowed().startingAt(start);
        return Trial.of(
                solver.equals("FCSA") ? problem.subjectTo("slack", (x, random) -> -1) : problem,
                BuiltIn.solver(solver));
    }
}
