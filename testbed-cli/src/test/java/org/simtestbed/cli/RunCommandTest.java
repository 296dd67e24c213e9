package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RunCommandTest {
    private static final String EXPERIMENT = """
            name: Größe
            macroreplications: 3
            postreplications: 20
            problems:
              - id: quadratic-1
                label: slack, größer
                factors: {B: 5, budget: 300}
              - id: CALLCENTER-1
                factors: {budget: 60, periods: 4, spell_periods: 1}
            solvers:
              - RNDSRCH
              - id: ASDP
                sweep: {radius: [0.1, 0.5]}
              - ADAM
            report: {formats: [svg], standard_figures: false, figures: [progress]}
            """;

    @TempDir
    Path folder;

    @Test
    void anExperimentGivesItsFolderAndItsSummary() throws IOException {
        Cli run = run(EXPERIMENT, "out").succeeded();
        assertThat(run.out()).contains("ASDP (radius=0.5)", "Final objective", "report.html");
        assertThat(run.err()).contains("skipped: ADAM on CALLCENTER-1: it needs continuous variables", "18 runs done");
        assertThat(folder.resolve("out/figures/progress_slack-gro-er.svg")).exists();
        String csv = read("out", "recommendations.csv");
        assertThat(csv)
                .startsWith(
                        "problem,solver,macroreplication,step,budget,x,objective,objective_se,exact_objective,normalized,feasibility_score,");
        List<CSVRecord> rows = Cli.rows(csv);
        assertThat(rows.get(0).toList()).startsWith("slack, größer", "RNDSRCH", "0", "0", "0", "-10");
        assertThat(rows)
                .filteredOn(row -> row.get("budget").equals("300"))
                .isNotEmpty()
                .allMatch(row -> !row.get("posterior_probability").isEmpty());
        assertThat(rows.get(0).get("posterior_probability"))
                .as("costly metrics only when asked for")
                .isEmpty();
        assertThat(Cli.rows(read("out", "summary.csv"))).hasSize(6);
    }

    @Test
    void simulateShowsThePostReplicationsOfTheFirstRun() throws IOException {
        run(EXPERIMENT, "out", "--no-report").succeeded();
        CSVRecord step = Cli.rows(read("out", "recommendations.csv")).get(1);
        List<CSVRecord> rows =
                Cli.rows(Cli.run("simulate", "QUADRATIC-1", "--set", "b=5", "--x", step.get("x"), "--replications", 20)
                        .succeeded()
                        .out());
        assertThat(rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row.get("objective")))
                        .average()
                        .orElseThrow())
                .isCloseTo(Double.parseDouble(step.get("objective")), within(1e-10));
        assertThat(rows.stream()
                        .mapToDouble(row -> -Double.parseDouble(row.get("bound")))
                        .average()
                        .orElseThrow())
                .isCloseTo(Double.parseDouble(step.get("feasibility_score")), within(1e-10));
    }

    @Test
    void threadsEncodingsAndTheStoredExperimentAllGiveTheSameBytes() throws IOException {
        run(EXPERIMENT, "one", "--threads", "1", "--no-report").succeeded();
        run(EXPERIMENT, "four", "--threads", "4", "--no-report").succeeded();
        Cli.run("run", folder.resolve("one/experiment.json"), "--out", folder.resolve("stored"), "--no-report")
                .succeeded();
        for (String charset : List.of("UTF-16", "windows-1252")) {
            Path file = Files.write(
                    folder.resolve("saved.yaml"),
                    EXPERIMENT.replace("\n", "\r\n").getBytes(charset));
            Cli.run("run", file, "--out", folder.resolve(charset), "--no-report")
                    .succeeded();
        }
        for (String other : List.of("four", "stored", "UTF-16", "windows-1252")) {
            for (String file :
                    List.of("recommendations.csv", "summary.csv", "comparisons.csv", "runs.csv", "experiment.json")) {
                assertThat(read(other, file)).as(other + "/" + file).isEqualTo(read("one", file));
            }
        }
    }

    @Test
    void runningAgainComputesOnlyWhatIsMissing() throws IOException {
        run(EXPERIMENT, "out").succeeded();
        assertThat(run(EXPERIMENT, "out", "--no-report").err()).contains("(0 computed, 18 already stored)");
        assertThat(folder.resolve("out/report.html")).exists();
        assertThat(run(EXPERIMENT.replace("B: 5", "b: 4"), "out", "--no-report").err())
                .contains("(9 computed, 9 already stored)");
        assertThat(folder.resolve("out/report.html"))
                .as("a report of other results is not left behind")
                .doesNotExist();
        assertThat(run(EXPERIMENT, "out", "--macroreplications", "4", "--no-report")
                        .err())
                .contains("(6 computed, 18 already stored)");
    }

    @Test
    void reportAndPlotDrawFromTheStoredResults() throws IOException {
        run(EXPERIMENT, "out", "--no-report").succeeded();
        String before = read("out", "recommendations.csv");
        Cli.run("report", folder.resolve("out")).succeeded();
        assertThat(read("out", "recommendations.csv")).isEqualTo(before);
        Cli plot = Cli.run(
                        "plot",
                        folder.resolve("out"),
                        "--type",
                        "objective-feasibility",
                        "--format",
                        "png,pdf",
                        "--problem",
                        "slack, größer",
                        "--solver",
                        "rndsrch",
                        "--metric",
                        "likelihood_ratio",
                        "--runs",
                        "0,1",
                        "--ellipses")
                .succeeded();
        assertThat(plot.out().lines().map(Path::of)).hasSize(3).allMatch(Files::isRegularFile);
        Cli.run("report", folder.resolve("out"), "--metrics", "posterior_probability")
                .succeeded();
        assertThat(Cli.rows(read("out", "recommendations.csv")))
                .noneMatch(row -> row.get("posterior_probability").isEmpty());
        Cli.run("plot", folder.resolve("out"), "--type", "progres").refused("did you mean 'progress'?");
        Cli.run("plot", folder.resolve("out"), "--type", "progress", "--y-range", "3,1")
                .refused("y_range");
        Cli.run("report", folder).refused("is not a results folder");
    }

    static Stream<Arguments> mistakes() {
        return Stream.of(
                Arguments.of(
                        "quadratic-1",
                        "quadratik-1",
                        "line 5: unknown problem 'quadratik-1'; did you mean 'QUADRATIC-1'?"),
                Arguments.of(
                        "B: 5", "bugdet: 5", "line 7: QUADRATIC-1: unknown factor 'bugdet'; did you mean 'budget'?"),
                Arguments.of("budget: 300", "budget: 0", "line 7: QUADRATIC-1: budget: must be at least 1, but is 0"),
                Arguments.of(
                        "B: 5",
                        "initial_solution: [1, 2]",
                        "line 7: QUADRATIC-1: initial_solution: expected 1 value, but found 2"),
                Arguments.of("B: 5", "initial_solution: 11", "x1 must be a number in [-10, 10], but is 11"),
                Arguments.of("B: 5", "b: ", "line 7: b: it has no value"),
                Arguments.of("0.5]", "-1]", "line 13: ASDP: radius: must be greater than 0, but is -1"),
                Arguments.of("label:", "budget:", "line 6: 'budget' is a factor, so it belongs under 'factors'"),
                Arguments.of("macroreplications: 3", "macroreps: 3", "line 2: unknown key 'macroreps'"),
                Arguments.of(
                        "macroreplications: 3",
                        "macroreplications: 2.5",
                        "line 2: macroreplications: expected one whole number"),
                Arguments.of("macroreplications: 3", "name: again", "line 2: 'name' is given twice"),
                Arguments.of("- ADAM", "- rndsrch", "line 14: two solvers are called 'RNDSRCH'"),
                Arguments.of("300}", "300", "this is not valid YAML"),
                Arguments.of(
                        "  - RNDSRCH", "\t- RNDSRCH", "line 11: this is not valid YAML: it is indented with a tab"),
                Arguments.of("[svg]", "[jpg]", "line 15: formats: unknown value 'jpg'"),
                Arguments.of("[progress]", "[{type: area, solvers: [NOPE]}]", "figure 1: unknown solver 'NOPE'"),
                Arguments.of("name: Größe", "name: &loop [*loop]", "past the limit"),
                Arguments.of(EXPERIMENT, "{problems: CALLCENTER-1, solvers: ADAM}", "no solver fits any problem"),
                Arguments.of(
                        EXPERIMENT,
                        "{\"problems\": [\"QUADRATIC-1\"],\n \"solvers\" [\"ASDP\"]}",
                        "line 2: this is not valid JSON"),
                Arguments.of(EXPERIMENT, "problems: [QUADRATIC-1]", "an experiment needs 'solvers'"),
                Arguments.of(EXPERIMENT, "# nothing\n", "it is empty"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("mistakes")
    void aMistakeIsNamedBeforeAnythingIsWritten(String right, String wrong, String message) throws IOException {
        run(EXPERIMENT.replace(right, wrong), "out").refused("experiment.yaml: ", message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aFolderThatHoldsSomethingElseIsLeftAlone() throws IOException {
        Files.createDirectories(folder.resolve("notes"));
        Path thesis = Files.writeString(folder.resolve("notes/summary.csv"), "mine");
        run(EXPERIMENT, "notes").refused("holds something else (summary.csv)");
        run(EXPERIMENT, "notes/summary.csv").refused("is a file");
        run(EXPERIMENT, "notes/summary.csv/below").refused("cannot write");
        Files.writeString(folder.resolve("notes/experiment.json"), "{\"problems\": []}");
        run(EXPERIMENT, "notes").refused("holds something else (experiment.json)");
        assertThat(thesis).hasContent("mine");
        assertThat(folder.resolve("notes").toFile().list()).hasSize(2);
        Cli.run("run", "--problem", "EXAMPLE-1", "--solver", "RNDSRCH", "--out", folder.resolve("other"), "--no-report")
                .succeeded();
        run(EXPERIMENT, "other").refused("holds the results of another experiment");
    }

    private Cli run(String experiment, String out, String... more) throws IOException {
        Path file = Files.writeString(folder.resolve("experiment.yaml"), experiment);
        return Cli.run(Stream.concat(Stream.of("run", file, "--out", folder.resolve(out)), Arrays.stream(more))
                .toArray());
    }

    private String read(String out, String file) throws IOException {
        return Files.readString(folder.resolve(out).resolve(file));
    }
}
