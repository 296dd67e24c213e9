package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.internal.io.Json;
import org.simtestbed.testing.Checkout;

class AllocateCommandTest {
    private static final String SUMMARY = "system,objective_mean,objective_variance,g_mean,g_variance\n";

    private record Answer(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(status).as(err).isZero();
            return Json.MAPPER.readTree(out);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"twelve-systems.csv", "best-barely-feasible.csv", "bernoulli.csv"})
    void matchesTheOutsideReference(String file) throws IOException {
        JsonNode expected = Checkout.referenceJson("allocation/expected.json").get(file);
        List<String> arguments = new ArrayList<>(List.of(
                Checkout.reference("allocation/" + file).toString(),
                "--json",
                "--family",
                expected.get("family").asText()));
        expected.path("thresholds").forEachEntry((name, value) -> arguments.add("--threshold=" + name + "=" + value));
        JsonNode found = allocate("", arguments.toArray(String[]::new)).json();
        assertThat(found.fieldNames()).toIterable().containsAll(() -> expected.fieldNames());
        assertThat(found.get("best")).isEqualTo(expected.get("best"));
        expected.get("rate")
                .forEachEntry(
                        (rule, rate) -> assertThat(found.get("rate").get(rule).asDouble())
                                .as(rule)
                                .isCloseTo(rate.asDouble(), withinPercentage(1e-4)));
        assertThat(Json.toDoubles(found.get("exact_allocation")))
                .containsExactly(Json.toDoubles(expected.get("exact_allocation")), within(1e-4));
        assertThat(found.get("scores")).hasSameSizeAs(expected.get("scores"));
        for (int i = 0; i < expected.get("scores").size(); i++) {
            JsonNode score = expected.get("scores").get(i);
            if (score.isNull()) {
                assertThat(found.get("scores").get(i)).isEqualTo(score);
            } else {
                assertThat(found.get("scores").get(i).asDouble()).isCloseTo(score.asDouble(), withinPercentage(1e-4));
            }
        }
    }

    @Test
    void aPilotGivesWhatItsMeansAndVariancesGive() throws IOException {
        String pilot = "system,replication,objective,g\n01,1,1,-4\n1,1,2,-1\n01,2,3,-2\n1,2,5,1\n1,3,8,3\n";
        Answer raw = allocate(pilot, "--json");
        JsonNode summary =
                allocate(SUMMARY + "01,2,2,-3,2\n1,5,9,1,4\n", "--json").json();
        assertThat(raw.json().get("systems").toString()).isEqualTo("[\"01\",\"1\"]");
        assertThat(raw.json().get("scores").get(1).asDouble()).isEqualTo(9.0 / 18 + 1.0 / 8);
        assertThat(Json.toDoubles(raw.json().get("exact_allocation")))
                .containsExactly(Json.toDoubles(summary.get("exact_allocation")), within(1e-12));
        assertThat(raw.err()).contains("'replication' labels the replications");
    }

    @Test
    void aBernoulliPilotGivesChancesAndWarnsOfAnOutputThatNeverVaried() throws IOException {
        Answer raw = allocate("system,objective\na,0\na,0\nb,1\nb,0\n", "--family", "Bernoulli", "--json");
        assertThat(raw.json().get("scores").get(1).asDouble()).isEqualTo(Math.log(2));
        assertThat(raw.err()).contains("objective never varies at 1 system, such as 'a'");
    }

    @Test
    void aPilotFromASpreadsheetMayHaveRemarksAndNoBreakSpaces() throws IOException {
        Answer answer =
                allocate("System;Objective;Remarks\nplan\u00A0a;1,5;checked\nplan a;2,5;\nb;3,5;\nb;4,5;\n", "--json");
        assertThat(answer.json().get("best").asText()).isEqualTo("plan a");
        assertThat(answer.json().get("scores").get(1).asDouble()).isCloseTo(4, within(1e-12));
        assertThat(answer.err()).contains("'Remarks' holds no numbers");
    }

    @Test
    void theSenseAndTheThresholdsDecideTheBest() throws IOException {
        String table = SUMMARY + "a,1,1,-1,1\nb,2,1,1,1\nc,3,1,3,1\n";
        assertThat(allocate(table, "--json").json().get("best").asText()).isEqualTo("a");
        assertThat(allocate(table, "--json", "--maximize", "--threshold", "G=2")
                        .json()
                        .get("best")
                        .asText())
                .isEqualTo("b");
        assertThat(allocate(table, "--json", "--at-least", "g", "--threshold", "g=2")
                        .json()
                        .get("best")
                        .asText())
                .isEqualTo("c");
    }

    @Test
    void aBudgetBecomesWholeReplications() throws IOException {
        JsonNode found = allocate(
                        "system,objective_mean,objective_variance\na,0,1\nb,2,9\n", "--budget", "101", "--json")
                .json();
        assertThat(found.get("replications").toString())
                .isEqualTo("{\"exact\":[25,76],\"score\":[25,76],\"equal\":[51,50]}");
    }

    @Test
    void whatCannotHappenHasAnInfiniteRate() throws IOException {
        String table = SUMMARY + "a,1,0,0,0\nb,2,0,-1,0\n";
        JsonNode found = allocate(table, "--json").json();
        assertThat(found.get("scores").toString()).isEqualTo("[null,\"Infinity\"]");
        assertThat(found.get("rate").get("exact").asText()).isEqualTo("Infinity");
        assertThat(allocate(table).out()).contains("one replication of each system is enough");
    }

    @ParameterizedTest
    @CsvSource({"systems.csv, three clerks", "pilot.csv, two kiosks and a clerk"})
    void theSamplesPrintAsTables(String file, String best) {
        Answer answer = allocate(
                "", Checkout.path("data/samples/" + file).toString(), "--threshold", "wait=5", "--budget", "1000");
        assertThat(answer.err()).isEmpty();
        assertThat(answer.out())
                .contains("least objective with wait <= 5", "exact n")
                .containsPattern("(?m)^" + best + " +best ")
                .containsPattern("(?m)^two clerks +infeasible ")
                .containsPattern("(?m)^exact .* 1\\.00$");
    }

    static Stream<Arguments> badInput() {
        String good = SUMMARY + "a,1,1,-1,1\nb,2,1,1,1\n";
        return Stream.of(
                Arguments.of(
                        SUMMARY + "a,1,1,-1,-2\n", "", "system a: the variance of g must be at least 0, but is -2"),
                Arguments.of(good, "--threshold=g=-5", "no system is feasible: none meets g <= -5"),
                Arguments.of(good + "c,1,2,-1,1\n", "", "systems a and c tie for the best"),
                Arguments.of(good, "--threshold=g=-1", "a, lies on the threshold -1 of g"),
                Arguments.of(good, "--budget=1", "--budget: a budget of 1 is too small"),
                Arguments.of(good, "--threshold=h=1", "--threshold: unknown constraint 'h'"),
                Arguments.of(good, "--family=poisson", "--family: unknown family 'poisson'"),
                Arguments.of(good + "a,3,1,1,1\n", "", "rows 2 and 4 both describe the system 'a'"),
                Arguments.of(good + "c,3,,1,1\n", "", "row 4, column 3 (objective_variance): the cell is empty"),
                Arguments.of("system,objective_mean\na,0.5\n", "", "objective_variance is missing"),
                Arguments.of("system,objective_mean,objective_variance,g_variance\na,1,1,1\n", "", "g_mean is missing"),
                Arguments.of("system,objective_mean\na,1.5\n", "--family=bernoulli", "between 0 and 1"),
                Arguments.of("system,cost\na,1\n", "", "its columns are system, cost"),
                Arguments.of("objective,g\n1.5,2.5\n", "", "needs the column system"),
                Arguments.of(
                        "system,objective\na,1\na,2\nb,3\n", "", "row 4 is the only replication of the system 'b'"),
                Arguments.of(
                        "system,objective\na,1\na,2\n", "--family=bernoulli", "row 3, column objective: a Bernoulli"));
    }

    @ParameterizedTest
    @MethodSource
    void badInput(String table, String option, String cause) {
        Answer answer = option.isEmpty() ? allocate(table) : allocate(table, option);
        assertThat(answer.status()).isEqualTo(2);
        assertThat(answer.out()).isEmpty();
        assertThat(answer.err()).hasLineCount(1).startsWith("error: ").contains(cause);
    }

    private static Answer allocate(String input, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Terminal terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                false);
        int status = Main.run(
                terminal,
                Stream.concat(Stream.of("allocate"), Arrays.stream(arguments)).toArray(String[]::new));
        return new Answer(status, out.toString(), err.toString());
    }
}
