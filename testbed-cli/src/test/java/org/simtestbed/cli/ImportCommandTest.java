package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.testing.Checkout;

class ImportCommandTest {
    private static final String HEADER = "solver,macroreplication,budget,x\n";

    @TempDir
    Path folder;

    /** Imports rows, parted by slashes, as histories on the sphere, which starts at (2, 2) with a budget of 1,000. */
    private Cli importing(String rows, String... options) {
        String table = (rows.startsWith("solver") ? "" : HEADER) + rows.replace('/', '\n');
        return Cli.withInput(
                table.getBytes(StandardCharsets.UTF_8),
                Stream.concat(
                                Stream.of("import", "--problem", "EXAMPLE-1", "--no-report", "--out", folder),
                                Stream.of(options))
                        .toArray());
    }

    private List<String> recommendations() throws IOException {
        return Cli.rows(Files.readString(folder.resolve("recommendations.csv"))).stream()
                .map(row -> String.join(
                        ",", row.get("solver"), row.get("macroreplication"), row.get("budget"), row.get("x")))
                .toList();
    }

    @Test
    void ourOwnRecommendationsGiveTheSameNumbers() throws IOException {
        Path file = Files.writeString(folder.resolve("own.yaml"), """
                seed: 3
                macroreplications: 3
                postreplications: 10
                problems: [{id: QUADRATIC-1, label: '=slack', factors: {b: 5, budget: 500}}, {id: MM1-1, factors: {budget: 200}}]
                solvers: [RNDSRCH, {id: NELDMD, label: 'simplex, plain'}]
                """);
        Path own = folder.resolve("own");
        Path again = folder.resolve("again");
        Cli.run("run", file, "--out", own, "--no-report").succeeded();
        Path table = own.resolve("recommendations.csv");

        Cli.run("import", table, "--experiment", own.resolve("experiment.json"), "--out", again, "--no-report")
                .succeeded();

        assertThat(again.resolve("recommendations.csv")).hasSameBinaryContentAs(table);
        assertThat(again.resolve("comparisons.csv")).hasSameBinaryContentAs(own.resolve("comparisons.csv"));
        assertThat(Cli.run("import", table, "--experiment", file, "--out", own).err())
                .contains("not imported");
    }

    @Test
    void theSampleIsComparedWithABuiltInSolverAndCanBePlotted() throws IOException {
        JsonNode pairs = Cli.run(
                        "import",
                        Checkout.path("data/samples/histories.csv"),
                        "--problem",
                        "EXAMPLE-1",
                        "--solver",
                        "RNDSRCH",
                        "--out",
                        folder,
                        "--no-report",
                        "--json")
                .json()
                .get("pairs");
        Cli.run("plot", folder, "--type", "progress", "--format", "svg").succeeded();

        assertThat(pairs.findValuesAsText("solver")).containsExactly("Compass search", "Random walk", "RNDSRCH");
        assertThat(pairs.findValuesAsText("runs")).containsOnly("5");
        assertThat(folder.resolve("figures/progress_example-1.csv")).content().contains("Random walk", "RNDSRCH");
    }

    @Test
    @Tag("slow")
    void theReportOpensAnImport() {
        importing("A,0,0,2 2/A,0,10,1 1/A,1,0,2 2/A,1,20,0 1").succeeded();
        Cli.run("report", folder).succeeded();

        assertThat(folder.resolve("report.html")).content().contains("IMPORTED");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A,0,1000,-1.5 2",
                "A,0,1000,\"[-1.5, 2.0]\"",
                "A,0,1000,[-1.5  2. ]",
                "A,0,1000,\"(np.float64(-1.5), np.float64(2.0))\"",
                "A,0,1e3,\"-1.5,2\"",
                "solver;run;budget;x/A;0;1000;-1,5 2",
                "solver,macroreplication,budget,x_2,x_1/A,0,1000,2,-1.5",
                "solver;macroreplication;budget;x0;x1/A;0;1000;-1,5;2"
            })
    void aSolutionIsReadInEveryUsualForm(String rows) throws IOException {
        importing(rows).succeeded();

        assertThat(recommendations()).containsExactly("A,0,1000,-1.5 2");
    }

    @Test
    void aLateStartEarnsNoArea() throws IOException {
        assertThat(importing("A,0,250,0 0").succeeded().err()).contains("late start", "row 2");

        CSVRecord run = Cli.rows(Files.readString(folder.resolve("runs.csv"))).get(0);
        CSVRecord last = Cli.rows(Files.readString(folder.resolve("recommendations.csv")))
                .get(1);
        assertThat(Double.parseDouble(run.get("area")))
                .isCloseTo(0.25 + 0.75 * Double.parseDouble(last.get("normalized")), within(1e-12));
    }

    @Test
    void whatIsChangedIsSaid() throws IOException {
        Cli call = importing("A,1,1000,1 1/A,1,0,2 2/A,1,1001,0 0/A,2,0,2 2", "--truncate", "--macroreplications", "1");

        assertThat(call.succeeded().err())
                .contains(
                        "counted from 1",
                        "out of order",
                        "past the budget, left out (first at row 4)",
                        "past --macroreplications, left out (first at row 5)");
        assertThat(recommendations()).containsExactly("A,0,0,2 2", "A,0,1000,1 1");
    }

    @Test
    void aGuessedEncodingIsSaid() throws IOException {
        byte[] table = (HEADER + "Recuit\u00A0simul\u00E9,0,1000,1 1").getBytes(StandardCharsets.ISO_8859_1);
        Cli call = Cli.withInput(table, "import", "--problem", "EXAMPLE-1", "--no-report", "--out", folder);

        assertThat(call.succeeded().err()).contains("Windows-1252");
        assertThat(recommendations()).containsExactly("Recuit simul\u00E9,0,1000,1 1");
    }

    @Test
    void aMissingRunCanCountAsFailed() throws IOException {
        Cli call = importing("A,0,1000,1 1/A,1,1000,1 1/B,1,1000,0 0", "--macroreplications", "2");

        assertThat(call.status()).isEqualTo(Terminal.FAILED);
        assertThat(call.err()).contains("1 run of B", "macroreplication 0");
        assertThat(recommendations()).endsWith("B,1,1000,0 0");
    }

    @Test
    void aChangedTableReplacesItsEarlierImport() throws IOException {
        importing("A,0,1000,1 1").succeeded();
        importing("A,0,1000,0 1").succeeded();

        assertThat(recommendations()).containsExactly("A,0,1000,0 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,0,0,2 2/A,0,5,1 1 1 | row 3: x has 3 values, but the problem has 2 variables
            A,0,0,2 2/A,0,5,1 nan | row 3: in x, 'nan' is not a finite number
            A,0,0,2 2/A,0,1001,1 1 | row 3: the budget 1001 is past
            A,0,0,2 2/A,0,0.5,1 1 | row 3: budget must be a whole number
            A,0,0,2 2/A,0,-5,1 1 | row 3: budget must be a whole number
            A,0,0,2 2/A,1,0,2 2/B,0,0,2 2 | B has 1 run (from row 4), but A has 2
            A,0,9,1 1/A,0,0,2 2/A,0,9,0 0 | rows 2 and 4
            solver;run;budget;x/A;0;5;1,234 2,345 | group its thousands
            solver,run,budget,x1,x3/A,0,5,1,1 | x2 is missing
            solver,run,budget/A,0,5 | neither
            solver,run,budgets,x/A,0,5,1 1 | did you mean 'budgets'
            solver,problem,run,budget,x/A,MM1-1,0,5,1 | row 2: unknown problem 'MM1-1'
            """)
    void whatCannotBeReadIsRefusedWithRowAndCause(String rows, String cause) {
        importing(rows).refused(cause);

        assertThat(folder).isEmptyDirectory();
    }
}
