package org.simtestbed.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.solver.Trial;

/** A solver's sample, an evaluation and the feasibility metrics agree on whether a constraint is met. */
class MetConstraintTest {
    private static final double[] ORIGIN = {0};

    @Property(seed = "1")
    void aChanceConstraintThatHoldsExactlyIsMetAndOneMoreFailureBreaksIt(
            @ForAll @IntRange(min = 1, max = 99) int percent,
            @ForAll @IntRange(min = 1, max = 30) int hundreds,
            @ForAll @IntRange(max = 3000) int firstFailure,
            @ForAll @IntRange(min = -60, max = 60) int power) {
        int count = 100 * hundreds;
        for (int extra : new int[] {0, 1}) {
            double[] values = IntStream.range(0, count)
                    .map(j -> Math.floorMod(j - firstFailure, count) < percent * hundreds + extra ? 1 : 0)
                    .mapToDouble(failure -> Math.scalb(failure - percent / 100.0, power))
                    .toArray();
            assertThat(verdicts(values)).containsOnly(extra == 0);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void aConstraintThatIsOnceNotFiniteIsNotMet(double value) {
        assertThat(verdicts(-1, value, -1)).containsOnly(false);
    }

    @Test
    void aViolationIsOneHoweverSmallItsUnit() {
        assertThat(verdicts(1e-300, 1e-300)).containsOnly(false);
        assertThat(verdicts(0, 0)).containsOnly(true);
    }

    @Test
    void aWholeWidthPastANarrowDomainIsOutside() {
        Problem narrow = Problem.minimize(Domain.box(1, 0, 1e-10), (x, random) -> 0);
        assertThat(evaluate(narrow, new double[] {2e-10}, 1).placement()).isEqualTo(Evaluation.Placement.OUTSIDE);
        assertThat(evaluate(narrow, new double[] {Math.nextUp(1e-10)}, 1).placement())
                .isEqualTo(Evaluation.Placement.OVERSHOOT);
    }

    // A sample adds one constraint in another order than several.
    private static List<Boolean> verdicts(double... values) {
        List<Boolean> verdicts = new ArrayList<>();
        int[] taken = {0};
        FunctionProblem one = Problem.minimize(Domain.unbounded(1), (x, random) -> 0)
                .subjectTo("g", (x, random) -> values[taken[0]++ % values.length])
                .withNonFiniteAllowed()
                .withBudget(values.length);
        for (Problem problem : List.of(one, one.subjectTo("slack", (x, random) -> -1))) {
            Trial.of(
                            problem,
                            search -> verdicts.add(
                                    search.evaluate(ORIGIN, values.length).looksFeasible()))
                    .run();
            Evaluation solution = evaluate(problem, ORIGIN, values.length);
            verdicts.add(solution.looksFeasible());
            verdicts.add(Assessment.judge(solution, FeasibilityOptions.DEFAULT)
                    .filter(judged -> judged.meets(Standard.ESTIMATE, 0))
                    .isPresent());
        }
        return verdicts;
    }

    private static Evaluation evaluate(Problem problem, double[] x, int count) {
        return Evaluation.simulate(problem, x, new StreamLayout(0).commonSample(0), count);
    }
}
