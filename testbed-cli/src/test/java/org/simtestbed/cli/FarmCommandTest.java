package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.problem.Problem;

class FarmCommandTest {
    @TempDir
    Path folder;

    private Cli farm(String arguments) {
        return Cli.run(
                (Object[]) Stream.of(Stream.of("farm", "--out", folder.toString()), Stream.of(arguments.split(" ")))
                        .flatMap(part -> part)
                        .toArray(String[]::new));
    }

    private List<CSVRecord> rows(String file) throws IOException {
        return Cli.rows(Files.readString(folder.resolve(file)));
    }

    static Stream<String> problems() {
        return Catalog.load().problems().stream().map(Problem::id);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void everyModelCanBeFarmedAndGivesWhatSimulateGives(String id) throws IOException {
        farm(id + " --sweep budget=100,200 --replications 2 --no-figures").succeeded();

        List<CSVRecord> simulated = Cli.rows(Cli.run("simulate", id, "--replications", 2, "--responses")
                .succeeded()
                .out());
        List<CSVRecord> farmed = rows("replications.csv");
        assertThat(farmed).hasSize(4);
        for (int row = 0; row < 4; row++) {
            assertThat(farmed.get(row).toMap())
                    .containsAllEntriesOf(simulated.get(row % 2).toMap());
        }
    }

    @Test
    void effectsOfVariablesAreThoseOfTheSphere() {
        JsonNode effects = farm("EXAMPLE-1 --sweep x1=1..3 --sweep x2=0,1 --levels 3 --json --format svg")
                .json()
                .get("effects");

        assertThat(effects.at("/0/effect/value").asDouble()).isCloseTo(9 - 1, within(1e-9));
        assertThat(effects.at("/1/effect/value").asDouble()).isCloseTo(1 - 0, within(1e-9));
        assertThat(folder.resolve("figures/sweep_objective_x1.csv")).content().hasLineCount(1 + 3);
    }

    @Test
    void entriesOfListsAreSweptOneByOne() throws IOException {
        farm("FACSIZE-1 --set installation_costs=[1,1,2] --sweep installation_costs[1]=1,2 --sweep installation_costs[2]=1,4"
                        + " --sweep cov[1][1]=2000,2100 --replications 2 --no-figures")
                .succeeded();

        assertThat(rows("replications.csv"))
                .hasSize(16)
                .allSatisfy(row -> assertThat(Double.parseDouble(row.get("objective")))
                        .isEqualTo(300.0
                                * (Integer.parseInt(row.get("installation_costs[1]"))
                                        + Integer.parseInt(row.get("installation_costs[2]"))
                                        + 2)));
    }

    @Test
    void aHypercubeIsTheSameOnAnyThreadsAndFollowsItsSeed() throws IOException {
        String call = "MM1-1 --sweep lambda=1..2 --sweep people=20..80 --design nolh --replications 3 --no-figures";
        farm(call + " --threads 1").succeeded();
        String points = Files.readString(folder.resolve("points.csv"));

        farm(call + " --threads 3").succeeded();
        assertThat(folder.resolve("points.csv")).hasContent(points);
        assertThat(rows("points.csv").stream()
                        .map(row -> Integer.parseInt(row.get("people")))
                        .distinct())
                .hasSize(17)
                .contains(20, 80);

        farm(call + " --design-seed 1").succeeded();
        assertThat(folder.resolve("points.csv")).content().isNotEqualTo(points);
    }

    @Test
    void independentPointsShareNoRandomNumbers() throws IOException {
        farm("EXAMPLE-1 --sweep budget=1,2 --replications 5 --independent --no-figures")
                .succeeded();

        assertThat(rows("replications.csv"))
                .extracting(row -> row.get("objective"))
                .hasSize(10)
                .doesNotHaveDuplicates();
    }

    @Test
    void allInvalidPointsAreReportedAndNothingIsWritten() {
        farm("MM1-1 --sweep lambda=-1,1 --sweep x1=-3,4")
                .refused("3 of 4", "point 0 ", "point 1 ", "point 2 (lambda=1, x1=-3)");

        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --sweep lamda=1,2 | did you mean 'lambda'
            --sweep lambda=2..1 | from a lower end
            --sweep lambda=1,1.0 | given twice
            --sweep lambda= | at least one value
            --sweep lambda=1,2 --sweep LAMBDA=3,4 | swept twice
            --sweep lambda=1,2 --set lambda=1 | given twice
            --sweep people=1.5..9 | whole numbers
            --sweep lambda[1]=1,2 | no such entry
            --sweep initial_solution[2]=1,2 | only 1 value
            --sweep x2=1,2 | fewer variables
            --sweep lambda=1..2 --points 9 | nolh
            --sweep lambda=1..2 --sweep x1=3..4 --levels 101 | 10,000
            --sweep lambda=1..2 --design nolh --points 2000 | 1025
            --sweep lambda=1..2 --sweep x1=3..4 --design nolh --points 3 | at least 4
            --sweep lambda=1,2 --replications 100000000 | the limit
            --sweep lambda=1,2 --response wait | unknown response
            """)
    void badInputIsRefusedWithItsCause(String arguments, String cause) {
        farm("MM1-1 " + arguments).refused(cause);
    }

    @Test
    void aFolderWithSomethingElseIsLeftAlone() throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), "mine");
        farm("MM1-1 --sweep lambda=1,2").refused("holds something else");
        assertThat(points).hasContent("mine");

        Files.delete(points);
        farm("MM1-1 --sweep lambda=1,2 --no-figures").succeeded();
        farm("EXAMPLE-1 --sweep x1=1,2").refused("another problem");
    }
}
