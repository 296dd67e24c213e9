package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.factor.Setting;
import org.simtestbed.math.Moments;
import org.simtestbed.solver.History;
import org.simtestbed.testing.Checkout;

/** Whole runs of the baseline solvers against those of other programs, within four standard errors of the difference. */
class BaselineRunsTest {
    private static final int FEWEST_RUNS = 400;

    static Stream<Named<JsonNode>> quick() {
        return cases().filter(named -> !named.getName().startsWith("BAYESOPT"));
    }

    static Stream<Named<JsonNode>> slow() {
        return cases().filter(named -> named.getName().startsWith("BAYESOPT"));
    }

    @ParameterizedTest
    @MethodSource("quick")
    void runsAgreeWithTheReference(JsonNode reference) {
        compare(reference, Math.max(FEWEST_RUNS, reference.get("runs").asInt()));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("slow")
    void runsOfBayesianOptimizationAgreeWithTheReference(JsonNode reference) {
        compare(reference, 200);
    }

    private static Stream<Named<JsonNode>> cases() {
        return Checkout.referenceJson("baselines/runs.json")
                .get("cases")
                .valueStream()
                .map(node -> Named.of(
                        node.get("solver").asText() + node.get("solver_factors") + " on "
                                + node.get("problem").asText(),
                        node));
    }

    private static void compare(JsonNode reference, int count) {
        Baselines.Known known = Baselines.named(
                reference.get("problem").asText(),
                Stream.of(assignments(reference.get("problem_factors")))
                        .map(Setting::parse)
                        .toList());
        List<History> runs = Runs.of(
                known.trial(
                        reference.get("solver").asText(),
                        reference.get("budget").asLong(),
                        assignments(reference.get("solver_factors"))),
                count);
        int theirs = reference.get("runs").asInt();
        for (JsonNode at : reference.get("at")) {
            List<double[]> solutions = runs.stream()
                    .map(run -> run.solutionAt(at.get("budget").asLong()).orElseThrow())
                    .toList();
            double[] values = solutions.stream().mapToDouble(known.objective()).toArray();
            assertMean(values, at, theirs);
            if (at.get("sd").asDouble() > 2 * at.get("mean").asDouble()) {
                assertQuartiles(values, Checkout.doubles(at.get("quartiles")), theirs);
            }
            if (at.has("feasible_share")) {
                assertShare(
                        solutions.stream()
                                .filter(x -> known.constraint().applyAsDouble(x) <= 0)
                                .count(),
                        count,
                        at.get("feasible_share").asDouble(),
                        theirs);
            }
        }
        if (reference.has("best_share")) {
            assertMean(runs.stream().mapToDouble(History::used).toArray(), reference.get("replications_used"), theirs);
            assertShare(
                    runs.stream()
                            .filter(run -> known.objective().applyAsDouble(run.solution()) == 0
                                    && known.constraint().applyAsDouble(run.solution()) <= 0)
                            .count(),
                    count,
                    reference.get("best_share").asDouble(),
                    theirs);
        }
    }

    private static void assertMean(double[] values, JsonNode expected, int theirs) {
        Moments ours = Moments.of(values);
        double error = StrictMath.hypot(ours.standardError(), expected.get("sd").asDouble() / Math.sqrt(theirs));
        assertThat(ours.mean())
                .as("%s", expected)
                .isCloseTo(expected.get("mean").asDouble(), within(4 * error));
    }

    // Values repeat on a lattice, so a quartile's level lies anywhere between the shares below it and up to it.
    private static void assertQuartiles(double[] values, double[] quartiles, int theirs) {
        for (int q = 0; q < quartiles.length; q++) {
            double quartile = quartiles[q];
            double level = (q + 1) / 4.0;
            double slack = 4 * Math.sqrt(level * (1 - level) * (1.0 / theirs + 1.0 / values.length));
            assertThat(level)
                    .as("quartile %s", quartile)
                    .isBetween(
                            Arrays.stream(values)
                                                    .filter(value -> value < quartile)
                                                    .count()
                                            / (double) values.length
                                    - slack,
                            Arrays.stream(values)
                                                    .filter(value -> value <= quartile)
                                                    .count()
                                            / (double) values.length
                                    + slack);
        }
    }

    private static void assertShare(long hits, int count, double expected, int theirs) {
        double pooled = (hits + expected * theirs) / (count + theirs);
        double error = Math.sqrt(pooled * (1 - pooled) * (1.0 / count + 1.0 / theirs));
        assertThat(hits / (double) count).isCloseTo(expected, within(4 * error));
    }

    private static String[] assignments(JsonNode factors) {
        return factors.propertyStream()
                .map(factor ->
                        factor.getKey() + "=" + factor.getValue().toString().replace("\"", ""))
                .toArray(String[]::new);
    }
}
