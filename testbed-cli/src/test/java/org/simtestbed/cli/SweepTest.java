package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    @TempDir
    Path folder;

    private Cli run(String problem, String solver) throws IOException {
        Path file = Files.writeString(
                folder.resolve("sweep.yaml"),
                "macroreplications: 2\npostreplications: 2\nproblems:\n- " + problem + "\nsolvers:\n- " + solver);
        return Cli.run("run", file, "--out", folder.resolve("out"), "--budget", 100, "--no-report");
    }

    private List<CSVRecord> rows(String file) throws IOException {
        return Cli.rows(Files.readString(folder.resolve("out").resolve(file)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"crossing", "nolh"})
    void twoBooleanFactorsGiveFourPoints(String design) throws IOException {
        run(
                        "EXAMPLE-1",
                        "{id: ASTRODF, design: " + design
                                + ", sweep: {easy_solve: [true, false], reuse_points: [true, false]}}")
                .succeeded();

        assertThat(rows("sweep.csv").stream()
                        .filter(row -> row.get("macroreplication").equals("0")))
                .extracting(row -> row.get("easy_solve") + " " + row.get("reuse_points"))
                .containsExactly("true true", "true false", "false true", "false false");
    }

    @Test
    void aHypercubeMixesKindsOfFactorAndIsDrawnWithItsPoints() throws IOException {
        run(
                        "EXAMPLE-1",
                        "{id: ASTRODF, design: {type: nolh, points: 9},"
                                + " sweep: {gamma_1: 1.5..3.5, lambda_min: 4..6, easy_solve: [true, false]}}")
                .succeeded();
        Cli.run("plot", folder.resolve("out"), "--type", "sweep", "--format", "svg")
                .succeeded();

        List<CSVRecord> runs = rows("sweep.csv");
        assertThat(runs.stream().map(row -> row.get("gamma_1")).distinct())
                .containsExactlyInAnyOrder("1.5", "1.75", "2", "2.25", "2.5", "2.75", "3", "3.25", "3.5");
        assertThat(runs.stream().collect(Collectors.groupingBy(row -> row.get("lambda_min"), Collectors.counting())))
                .isEqualTo(Map.of("4", 6L, "5", 6L, "6", 6L));
        assertThat(rows("effects.csv"))
                .extracting(row -> row.get("factor"))
                .containsExactlyInAnyOrder("gamma_1", "lambda_min", "easy_solve");
        assertThat(rows("figures/sweep_example-1_astrodf_gamma-1.csv"))
                .filteredOn(row -> row.get("series").equals("design points"))
                .hasSize(9);
    }

    @Test
    void anEntryOfAProblemsListGetsItsColumnAndItsEffect() throws IOException {
        run("{id: EXAMPLE-1, sweep: {'initial_solution[2]': [1, 3]}}", "NELDMD").succeeded();

        assertThat(rows("sweep.csv"))
                .extracting(row -> row.get("initial_solution[2]"))
                .containsExactly("1", "1", "3", "3");
        List<Double> means = rows("summary.csv").stream()
                .map(row -> Double.parseDouble(row.get("objective")))
                .toList();
        assertThat(Double.parseDouble(rows("effects.csv").get(0).get("effect")))
                .isCloseTo(means.get(1) - means.get(0), within(1e-12));
    }

    @Test
    void invalidPointsOfAllEntriesAreReportedBeforeAnythingRuns() throws IOException {
        run("{id: MM1-1, sweep: {lambda: [1, -2]}}", "{id: RNDSRCH, sweep: {sample_size: [0, 5, -1]}}")
                .refused("lambda=-2", "line 4", "2 of 3", "sample_size=0", "sample_size=-1", "line 6");

        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aRangeNeedsANumberAndADesignNeedsASweep() throws IOException {
        run("EXAMPLE-1", "{id: ASTRODF, sweep: {easy_solve: 0..1}}").refused("line 6", "needs a list");
        run("EXAMPLE-1", "{id: ASTRODF, design: nolh}").refused("line 6", "needs a 'sweep'");
    }
}
