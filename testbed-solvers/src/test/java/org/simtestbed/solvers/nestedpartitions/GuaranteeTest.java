package org.simtestbed.solvers.nestedpartitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Runs;

/** How often runs end at the best point, with ε = 1 and Ψ = 0.9, and what they state. */
class GuaranteeTest {
    /** Just over ε, which is the hardest case that the guarantee covers. */
    private static final double LEAD = 1.001;

    private static final String NOTHING = "Nothing is guaranteed";

    @ParameterizedTest
    @ValueSource(strings = {"nelson_matejcik", "rinott"})
    void oneSelectionIsRightAsOftenAsItAims(String selection) {
        Problem one = noisy(Domain.integers(1, 0, 1), x -> LEAD * x[0], 6);
        List<History> runs = Runs.of(Trial.of(one, np("set_size=1", "selection=" + selection)), 400);
        assertThat(shareAtOrigin(runs)).isCloseTo(0.9, within(3 * error(0.9, runs)));
    }

    /**
     * Every right move leads by over ε, the step back included. The last move compares two normal points with a
     * hopeless outside, so it is right with the probability that Student's t with 38 degrees of freedom is below
     * g = 1.0257, or a little more often because sample sizes are rounded up.
     */
    @Tag("slow")
    @Test
    void equation3FailsUnderItsOwnConditionsButTheProductOfTheMovesHolds() {
        Problem square = noisy(Domain.integers(2, 0, 1), x -> x[0] == 0 ? LEAD * x[1] : 10, 8);
        List<History> runs = Runs.of(Trial.of(square, np("set_size=1")), 2000);
        assertThat(shareAtOrigin(runs))
                .isCloseTo(0.8442, within(3 * error(0.8442, runs)))
                .isLessThan(0.9 - 3 * error(0.9, runs))
                .isGreaterThan(0.75 * 0.75);
    }

    /** A set of 5 holds the one good point of 100 with probability 0.049, so its region's index is near 9.5. */
    @Test
    void aGoodPointAmongBadOnesIsMissedAndTheStatementWarnsOfThat() {
        Domain domain = Domain.integers(new double[] {0, 0}, new double[] {1, 99});
        Problem needle = noisy(domain, x -> x[0] == 1 ? 3 + 3 * Math.signum(x[1]) : 10 * Math.signum(x[1]), 0.1);
        assertThat(Runs.of(Trial.of(needle, np()), 50))
                .noneMatch(GuaranteeTest::endsAtOrigin)
                .allMatch(run ->
                        statement(run).startsWith("If ") && statement(run).contains("cannot verify"));
    }

    @Test
    void clearMovesStateTheProductOfTheirProbabilities() {
        // P* is 3/4 for two variables, and Ψ itself for one.
        assertThat(statement(Trial.of(steep(2), np()).run()))
                .startsWith("If the regions' estimates are normal with equal variances")
                .contains("by 1 or more", "at least 0.562.");
        assertThat(statement(Trial.of(steep(1), np("selection=rinott")).run()))
                .startsWith("If the regions' estimates are normal, and")
                .contains("at least 0.9.");
    }

    @Test
    void aNoisierPointWinsUnlessTheIndexIsAPlainMean() {
        Problem two = Problem.minimize(Domain.integers(1, 0, 1), (x, random) -> random.normal(2 * x[0], 1 + 4 * x[0]))
                .withBudget(1_000_000);
        History run = Trial.of(two, np("selection=rinott")).run();
        assertThat(run.solution()).containsExactly(1);
        assertThat(statement(run)).contains("favours a noisier region");
        assertThat(Trial.of(two, np("selection=rinott", "set_size=1")).run().solution())
                .containsExactly(0);
    }

    @Test
    void aSampleThatDoesNotVaryGivesNoZoneAndNoGuarantee() {
        assertThat(statement(Trial.of(noisy(Domain.integers(1, 0, 2), x -> 0, 0), new NestedPartitions())
                        .run()))
                .startsWith(NOTHING)
                .contains("did not vary");
    }

    @Test
    void oneCloseMoveVoidsTheGuarantee() {
        Problem close = noisy(Domain.integers(2, 0, 1), x -> 0.25 * x[0] + 10 * x[1], 0);
        assertThat(statement(Trial.of(close, np("set_size=50")).run()))
                .startsWith(NOTHING)
                .contains("won by only 0.25");
    }

    @Test
    void anUndefinedObservationVoidsTheGuarantee() {
        Problem holed = noisy(Domain.integers(1, 0, 2), x -> x[0] == 2 ? Double.NaN : 10 * x[0], 1);
        assertThat(statement(Trial.of(holed, np()).run())).startsWith(NOTHING).contains("not finite");
    }

    private static Problem steep(int dimension) {
        return noisy(Domain.integers(dimension, 0, 1), x -> 10 * (x[0] + x[dimension - 1]), 1);
    }

    private static Problem noisy(Domain domain, ToDoubleFunction<double[]> mean, double deviation) {
        return Problem.minimize(domain, (x, random) -> mean.applyAsDouble(x) + random.normal(0, deviation))
                .withNonFiniteAllowed()
                .withBudget(1_000_000);
    }

    private static NestedPartitions np(String... settings) {
        NestedPartitions plain = Factors.configure(
                new NestedPartitions(), "partitioning=natural", "indifference_zone=1", "generations=0");
        return Factors.configure(plain, settings);
    }

    private static boolean endsAtOrigin(History run) {
        return Vectors.isZero(run.solution());
    }

    private static String statement(History run) {
        return Runs.note(run, "guarantee");
    }

    private static double shareAtOrigin(List<History> runs) {
        return (double) runs.stream().filter(GuaranteeTest::endsAtOrigin).count() / runs.size();
    }

    private static double error(double probability, List<History> runs) {
        return Math.sqrt(probability * (1 - probability) / runs.size());
    }
}
