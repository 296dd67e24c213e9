package org.simtestbed.solvers.kimnelson;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.Runs;

class SelectionTest {
    private static final int RUNS = 1000;

    @Test
    void theConstantsMatchTheReference() {
        for (JsonNode known : Baselines.exact("kn").get("constants")) {
            int first = known.get("first_stage").asInt();
            Triangle triangle = Triangle.of(
                    known.get("systems").asInt(),
                    known.get("constraints").asInt(),
                    known.get("confidence").asDouble(),
                    first);
            Baselines.assertMatches(known.get("h_squared"), triangle.hSquared());
            Baselines.assertMatches(known.get("eta"), triangle.hSquared() / (2 * (first - 1)));
        }
    }

    static Stream<Arguments> slippage() {
        double[] ten = Vectors.of(10, i -> i == 6 ? 0 : 1);
        double[] half = Vectors.of(10, i -> i == 6 ? 0 : i % 2 == 0 ? 1 : -1);
        return Stream.of(
                Arguments.of("KN", new double[] {1, 0}, null),
                Arguments.of("KN", new double[] {0, 1, 1, 1, 1}, null),
                Arguments.of("KN", ten, null),
                Arguments.of("HAKPLUS", new double[] {0, 1, 1, -1, -1}, new double[] {-1, -1, -1, 1, 1}),
                Arguments.of("HAKPLUS", new double[] {-9, 0}, new double[] {1, -1}),
                Arguments.of("HAKPLUS", ten, Vectors.filled(10, -1)),
                Arguments.of("HAKPLUS", half, Vectors.of(10, i -> half[i] < 0 ? 1 : -1)));
    }

    @ParameterizedTest
    @MethodSource("slippage")
    void theGuaranteeHoldsWhenAllRivalsLieAtTheEdgeOfTheZones(
            String solver, double[] objectives, double[] constraints) {
        String[] factors = constraints == null
                ? new String[] {"indifference_zone=1"}
                : new String[] {"indifference_zone=1", "tolerance=1"};
        List<History> runs = Runs.of(Baselines.systems(objectives, constraints).trial(solver, 100_000, factors), RUNS);
        assertThat(runs)
                .allSatisfy(run -> assertThat(Runs.note(run, "guarantee"))
                        .contains("at least 95%")
                        .doesNotContain("repeated"));
        double share = Baselines.share(runs, x -> objectives[(int) x[0]] == 0);
        assertThat(share).isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / RUNS));
    }

    @Test
    void theGuaranteeHoldsWithCommonRandomNumbersAndUnequalVariances() {
        Problem problem = Problem.minimize(
                Domain.integers(1, 0, 4), (x, random) -> random.normal(x[0] == 2 ? 0 : 1, 1 + 2 * x[0]));
        Trial trial = Trial.of(problem, Factors.configure(new KimNelson(), "indifference_zone=1"))
                .withCommonRandomNumbers(true);
        assertThat(Baselines.share(Runs.of(trial.withBudget(1_000_000), RUNS), x -> x[0] == 2))
                .isGreaterThan(0.95 - 3 * Math.sqrt(0.95 * 0.05 / RUNS));
    }

    @ParameterizedTest
    @ValueSource(ints = {-600, 600})
    void unitsWhoseSquaresOverflowOrVanishChangeNoDecision(int power) {
        IntFunction<History> run = scale -> {
            Problem problem = Problem.minimize(
                            Domain.integers(1, 0, 4), (x, random) -> Math.scalb(random.normal(x[0], 3), scale))
                    .subjectTo("g", (x, random) -> Math.scalb(random.normal(x[0] == 0 ? 1 : -1, 3), scale))
                    .withBudget(100_000);
            double unit = Math.scalb(1.0, scale);
            return Trial.of(problem, Factors.configure(new HakPlus(), "indifference_zone=" + unit, "tolerance=" + unit))
                    .run();
        };
        assertThat(run.apply(power).used()).isEqualTo(run.apply(0).used());
        assertThat(run.apply(power).recommendations()).isEqualTo(run.apply(0).recommendations());
    }

    @Test
    void withoutConstraintsHakPlusIsKn() {
        Baselines.Known known = Baselines.named("slippage", List.of());
        assertThat(known.trial("HAKPLUS", 5000, "indifference_zone=1").run())
                .isEqualTo(known.trial("KN", 5000, "indifference_zone=1").run());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "60     | indifference_zone=1 tolerance=1 | none, since the budget ended",
                "900000 | tolerance=1                     | none, since indifference_zone came from the data",
                "900000 | indifference_zone=1             | none, since tolerance came from the data",
                "900000 | indifference_zone=1 tolerance=1 confidence=0.99996 | at least 99.996%"
            })
    void aRunClaimsOnlyWhatItHasEarned(long budget, String factors, String claim) {
        History run = Baselines.named("slippage-constrained", List.of())
                .trial("HAKPLUS", budget, factors.split(" "))
                .run();
        assertThat(Runs.note(run, "guarantee")).contains(claim);
    }

    @Test
    void anIndicatorIsPointedOutAsNotNormal() {
        Problem rare = Problem.minimize(Domain.integers(1, 0, 2), (x, random) -> random.normal(x[0], 1))
                .subjectTo("g", (x, random) -> (random.uniform() < 0.02 ? 1 : 0) - 0.01)
                .withBudget(1_000_000);
        History run = Trial.of(rare, Factors.configure(new HakPlus(), "indifference_zone=1", "tolerance=0.01"))
                .run();
        assertThat(Runs.note(run, "guarantee")).contains("not normal");
    }

    @Test
    void equalSystemsWithoutNoiseEndWithTheEarliest() {
        History run =
                Probe.of(Domain.integers(1, 3, 9), x -> x[0] < 5 ? 1 : 0, 9).run(new KimNelson(), 1000);
        assertThat(run.solution()).containsExactly(5);
        assertThat(run.used()).isEqualTo(70);
    }

    @Test
    void ifNoSystemIsFeasibleTheLeastInfeasibleIsRecommended() {
        History run = Baselines.systems(new double[] {0, 1, 2}, new double[] {30, 10, 20})
                .trial("HAKPLUS", 1000, "indifference_zone=1", "tolerance=1")
                .run();
        assertThat(run.solution()).containsExactly(1);
        assertThat(run.stopReason()).contains("no solution to be feasible");
        assertThat(Runs.note(run, "guarantee")).contains("It found none");
    }

    @Test
    void aLoneSystemIsStillCheckedForFeasibility() {
        assertThat(Baselines.systems(new double[] {0}, new double[] {5})
                        .trial("HAKPLUS", 1000, "tolerance=1")
                        .run()
                        .stopReason())
                .contains("no solution to be feasible");
        assertThat(Baselines.systems(new double[] {0}, null)
                        .trial("KN", 1000)
                        .run()
                        .used())
                .isZero();
    }

    @Test
    void aFeasibleSystemThatIsBeatenWaitsWithoutReplications() {
        // System 0 is feasible beyond doubt and far worse. System 1 lies on the border, and takes long to decide.
        AtomicInteger waiting = new AtomicInteger();
        Problem problem = Problem.minimize(Domain.integers(1, 0, 1), (x, random) -> {
                    waiting.addAndGet(x[0] == 0 ? 1 : 0);
                    return x[0] == 0 ? 100 : 0;
                })
                .subjectTo("g", (x, random) -> x[0] == 0 ? -1 : random.normal())
                .withBudget(1_000_000);
        History run = Trial.of(problem, Factors.configure(new HakPlus(), "indifference_zone=1", "tolerance=0.1"))
                .run();
        assertThat(run.used()).isGreaterThan(100);
        assertThat(waiting).hasValue(10);
    }
}
