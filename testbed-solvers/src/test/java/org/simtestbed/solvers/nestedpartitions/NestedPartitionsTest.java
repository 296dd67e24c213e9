package org.simtestbed.solvers.nestedpartitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.buffers.BufferAllocation;
import org.simtestbed.problems.dualsourcing.DualSourcing;
import org.simtestbed.problems.hotel.HotelBooking;
import org.simtestbed.problems.weighted.WeightedBowl;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Runs;

class NestedPartitionsTest {
    private static final String SINGLE_POINT = "it reached a single point";
    private static final Problem BOWL = new WeightedBowl();

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"nelson_matejcik, 0", "nelson_matejcik, 1", "rinott, 0", "rinott, 1"})
    void onTheBowlItEndsWithinTheIndifferenceZoneAsOftenAsThePaperStates(String selection, int generations) {
        List<History> runs = Runs.of(Trial.of(BOWL, np("selection=" + selection, "generations=" + generations)), 200);
        assertThat(runs).filteredOn(run -> endsWithinZone(BOWL, run)).hasSizeGreaterThanOrEqualTo(180);
        assertThat(runs).allMatch(run -> Runs.note(run, "order of dimensions").matches("([245], ){3}.*"));
    }

    @Test
    void entropyPartitioningNeedsFewerReplicationsThanTheNaturalOrder() {
        Moments entropy = Moments.of(used(Runs.of(Trial.of(BOWL, np()), 30)));
        Moments natural = Moments.of(used(Runs.of(Trial.of(BOWL, np("partitioning=natural")), 30)));
        assertThat(natural.mean() - entropy.mean())
                .isGreaterThan(3 * Math.hypot(entropy.standardError(), natural.standardError()));
    }

    /** The medians are over 200 runs of a separate implementation, with the weights falling and rising. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"16,8,4,2,1,0.5; 3,4,1,2,5,2; 157000", "0.5,1,2,4,8,16; 2,5,2,1,4,3; 453000"})
    void itsEffortMatchesTheIndependentFigures(String weights, String center, double median) {
        Problem bowl = Factors.configure(BOWL, "weights=" + weights, "center=" + center);
        List<History> runs =
                Runs.of(Trial.of(bowl, np("partitioning=natural", "indifference_zone=0.5", "generations=0")), 40);
        assertThat(runs).filteredOn(run -> endsWithinZone(bowl, run)).hasSizeGreaterThanOrEqualTo(36);
        // A median's standard error is √(π/2) times a mean's.
        double error = Moments.of(used(runs)).deviation() * Math.sqrt(Math.PI / 2 * (1.0 / 40 + 1.0 / 200));
        assertThat(Quantiles.of(used(runs), 0.5)).isCloseTo(median, within(3 * error + 500));
    }

    @Test
    void withItsDefaultsItSizesTheBuffersButItsMovesAreTooCloseForAGuarantee() {
        History run = Trial.of(new BufferAllocation(), np()).run();
        assertThat(run.stopReason()).isEqualTo(SINGLE_POINT);
        // The two buffers beside the slowest machine matter most.
        assertThat(Runs.note(run, "order of dimensions")).matches("[23], [23], [14], [14]");
        assertThat(Runs.note(run, "guarantee"))
                .startsWith("Nothing is guaranteed")
                .contains("won by only", "more than " + Runs.note(run, "indifference zone"));
    }

    @Test
    void aRunThatSpendsItsBudgetGuaranteesNothingAndSaysWhatItLacked() {
        History run =
                Trial.of(BOWL, np("indifference_zone=0.01")).withBudget(20_000).run();
        assertThat(run.stopReason()).isEqualTo(History.BUDGET_SPENT);
        assertThat(Runs.note(run, "guarantee"))
                .startsWith("Nothing is guaranteed")
                .contains("0 of 6 dimensions");
        assertThat(Runs.note(run, "budget")).contains("indifference_zone");
        assertThat(Runs.exact(BOWL, run.solution())).isLessThan(5);
    }

    @Test
    void commonRandomNumbersVoidTheGuarantee() {
        History run = Trial.of(BOWL, np()).withCommonRandomNumbers(true).run();
        assertThat(run.stopReason()).isEqualTo(SINGLE_POINT);
        assertThat(Runs.note(run, "guarantee")).startsWith("Nothing is guaranteed");
    }

    @Test
    void itStepsBackFromAWrongMove() {
        // The first 200 replications, which are the whole first selection, point the wrong way.
        AtomicInteger taken = new AtomicInteger();
        Problem misleading = Problem.minimize(
                        Domain.integers(2, 0, 1),
                        (x, random) -> taken.getAndIncrement() < 200 ? -x[0] : 10 * x[0] + x[1])
                .withBudget(100_000);
        History run = Trial.of(misleading, np("partitioning=natural", "indifference_zone=1", "generations=0"))
                .run();
        assertThat(Runs.note(run, "backtracking")).isEqualTo("It stepped back 1 time.");
        assertThat(run.solution()).containsExactly(0, 0);
    }

    @Test
    void aFlatObjectiveTakesOnlyFirstStagesAndItsGenerationsAreCharged() {
        Problem flat = Problem.minimize(
                        Domain.integers(new double[] {0, 7, 0}, new double[] {2, 7, 1}), (x, random) -> 1)
                .withBudget(10_000);
        History run = Trial.of(flat, np("partitioning=natural", "indifference_zone=1", "generations=2"))
                .run();
        assertThat(Runs.note(run, "order of dimensions")).isEqualTo("1, 3");
        // Three regions evolve at the root; below it only the surroundings do, beside two single points.
        assertThat(run.used()).isEqualTo(20 * 5 * (3 * 3 + 3 + 2));
        assertThat(Trial.of(flat, np()).run().stopReason()).isEqualTo(SINGLE_POINT);
    }

    @Test
    void badInputIsNamed() {
        assertThatThrownBy(() -> np("confidence=0.5"))
                .hasMessageContaining("confidence")
                .hasMessageContaining("(0.5, 1)");
        assertThatThrownBy(() -> np("confidence=1")).hasMessageContaining("(0.5, 1)");
        assertThat(objection(new HotelBooking())).contains("budget of at least 10109", "101 values");
        assertThat(objection(new DualSourcing())).contains("finite bounds");
        assertThat(objection(Problem.minimize(Domain.integers(1, 0, 1e12), (x, random) -> 0)))
                .contains("too many to list");
    }

    private static String objection(Problem problem) {
        return Trial.of(problem, np()).objection().orElseThrow();
    }

    private static boolean endsWithinZone(Problem bowl, History run) {
        return run.stopReason().equals(SINGLE_POINT)
                && Runs.exact(bowl, run.solution()) <= Double.parseDouble(Runs.note(run, "indifference zone"));
    }

    private static double[] used(List<History> runs) {
        return runs.stream().mapToDouble(History::used).toArray();
    }

    private static NestedPartitions np(String... settings) {
        return Factors.configure(new NestedPartitions(), settings);
    }
}
