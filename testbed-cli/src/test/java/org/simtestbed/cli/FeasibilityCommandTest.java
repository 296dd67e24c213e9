package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.testing.Checkout;

class FeasibilityCommandTest {
    private static final String TABLE =
            "replication,Objective,wait,fill\n1,9,18,0.97\n2,8,19,0.95\n3,7,20,0.99\n4,9,17,0.98\n5,8,16,0.96\n";

    @Test
    void everyReferenceCaseMatches() {
        JsonNode cases = Checkout.referenceJson("feasibility/expected.json");
        assertThat(cases).isNotEmpty();
        cases.properties().forEach(entry -> {
            JsonNode expected = entry.getValue();
            JsonNode found = Cli.run(
                            "feasibility",
                            Checkout.reference("feasibility/" + entry.getKey()),
                            "--json",
                            "--interval",
                            "percentile",
                            "--resamples",
                            200_000)
                    .json();
            double width = expected.at("/score_linf_interval_95/1").asDouble()
                    - expected.at("/score_linf_interval_95/0").asDouble();
            expected.properties()
                    .forEach(key -> assertMatches(
                            entry.getKey() + " " + key.getKey(),
                            found.get(key.getKey()),
                            key.getValue(),
                            switch (key.getKey()) {
                                case "posterior_probability", "plug_in_probability" -> 0.002;
                                case "bootstrap_probability" ->
                                    0.003
                                            + 3
                                                    * found.at("/standard_errors/bootstrap_probability")
                                                            .asDouble();
                                // The reference is good to a hundredth of the width, and is printed to four decimals.
                                case "expected_score_linf" ->
                                    0.01 * width
                                            + 3
                                                    * found.at("/standard_errors/expected_score_linf")
                                                            .asDouble()
                                            + 5e-5;
                                case "score_linf_interval_95" -> 0.015 * width + 5e-5;
                                default -> 0;
                            }));
        });
    }

    @Test
    void thresholdsDirectionsAndScalesMakeTheConstraints() {
        JsonNode result = judge(
                        TABLE,
                        "--threshold",
                        "WAIT=20",
                        "--threshold",
                        "fill=0.98",
                        "--at-least",
                        "fill",
                        "--scale",
                        "fill=0.01",
                        "--json")
                .json();
        assertThat(Checkout.doubles(result.get("mean"))).containsExactly(new double[] {-2, 0.01}, within(1e-12));
        assertThat(result.at("/score/linf").asDouble()).isCloseTo(-1, within(1e-9));
        assertThat(result.get("constraints").findValuesAsText("state"))
                .as("five rows leave both open")
                .containsExactly("binding", "binding");
    }

    @ParameterizedTest
    @CsvSource({
        "21, Feasible:",
        "18.5, 'Undecided. Looks feasible, but not proven'",
        "17.5, 'Undecided. Looks infeasible, but not proven'",
        "15, Infeasible:"
    })
    void theVerdictIsInPlainWords(double threshold, String verdict) {
        assertThat(judge(TABLE, "--columns", "wait", "--threshold", "wait=" + threshold)
                        .succeeded()
                        .out())
                .startsWith(verdict)
                .contains("posterior probability", "wait");
    }

    @Test
    void rowsWithoutAViolationProveNoSmallChanceUnlessTheColumnIsExact() {
        String table = "late\n" + "0\n".repeat(100);
        assertThat(judge(table, "--threshold", "late=0.01").succeeded().out())
                .containsIgnoringWhitespaces(
                        "Undecided",
                        "About 268 more rows would decide, 368 in all",
                        "[-0.026, 0.046]",
                        "name it with --exact");
        JsonNode json = judge(table, "--threshold", "late=0.01", "--json").json();
        assertThat(json.get("decision").asText()).isEqualTo("undecided");
        assertThat(json.get("further_rows_to_decide").asInt()).isEqualTo(268);
        assertThat(judge(table, "--threshold", "late=0.01", "--exact", "late").out())
                .startsWith("Feasible:");

        assertThat(judge(table, "--threshold", "late=1").out())
                .containsIgnoringWhitespaces("allows for a jump of 1", "--scale");
        assertThat(judge(table, "--threshold", "late=1", "--scale", "late=100").out())
                .containsIgnoringWhitespaces("Undecided", "368 in all");
        judge(TABLE, "--exact", "wait").refused("--exact", "the rows differ in wait");
        judge(TABLE, "--exact", "weight").refused("--exact", "wait");
        judge(TABLE, "--interval", "bca").refused("--interval", "bounds", "percentile");
    }

    @Test
    void theSampleGivesAFigureWithItsData(@TempDir Path folder) throws IOException {
        Cli.run(
                        "feasibility",
                        Checkout.path("data/samples/replications.csv"),
                        "--figure",
                        folder.resolve("periods.svg"))
                .succeeded();
        assertThat(Cli.rows(Files.readString(folder.resolve("periods.data.csv"))))
                .filteredOn(row -> row.get("mark").equals("points"))
                .hasSize(32);
        assertThat(folder.resolve("periods.svg")).content().contains("binding");
    }

    @Test
    void whatIsWrongIsNamed() {
        judge(TABLE.replace("19", "")).refused("standard input: row 3, column 3 (wait): the cell is empty");
        judge(TABLE, "--threshold", "wiat=1").refused("did you mean 'wait'?");
        judge(TABLE, "--norm", "0.5").refused("at least 1");
        judge(TABLE, "--figure", "a.gif").refused(".png, .svg or .pdf");
        judge("late,g\nTRUE,1.5\nFALSE,2.5\n").refused("'TRUE' is not a finite number", "--columns");
        judge("objective\n1.5\n2.5\n").refused("it has no constraint");
        judge("g\n1.5\n").refused("at least two");
    }

    private static void assertMatches(String what, JsonNode found, JsonNode expected, double tolerance) {
        if (expected.isObject()) {
            expected.properties()
                    .forEach(key -> assertMatches(what, found.get(key.getKey()), key.getValue(), tolerance));
        } else if (expected.isArray()) {
            assertThat(found).hasSameSizeAs(expected);
            IntStream.range(0, expected.size())
                    .forEach(i -> assertMatches(what, found.get(i), expected.get(i), tolerance));
        } else if (expected.isNumber()) {
            assertThat(found.isNumber()).as(what).isTrue();
            assertThat(found.asDouble())
                    .as(what)
                    .isCloseTo(expected.asDouble(), within(tolerance + 1e-6 * Math.abs(expected.asDouble())));
        } else {
            assertThat(found).as(what).isEqualTo(expected);
        }
    }

    private static Cli judge(String table, String... options) {
        return Cli.withInput(
                table.getBytes(StandardCharsets.UTF_8),
                Stream.concat(Stream.of("feasibility", "-"), Arrays.stream(options))
                        .toArray());
    }
}
