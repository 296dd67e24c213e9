package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.testing.Checkout;

/**
 * Logs as simoptlib 1.2.4, Optuna 5.1.0 and ioh 0.4.2 wrote them. The last solution of each run is the one that the
 * package itself named as its best.
 */
class ImportFormatsTest {
    private static final String SPHERE = "--problem EXAMPLE-1 --budget 20 ";

    @TempDir
    Path folder;

    private static String log(String name) throws IOException {
        return Files.readString(Checkout.path("testbed-cli/src/test/resources/logs/" + name));
    }

    private Cli importing(String log, String options) {
        return Logs.importing(log.getBytes(StandardCharsets.UTF_8), folder, options);
    }

    private JsonNode problems() throws IOException {
        return new ObjectMapper()
                .readTree(folder.resolve("experiment.json").toFile())
                .at("/experiment/problems");
    }

    @ParameterizedTest
    @ValueSource(strings = {"simopt-run.txt", "simopt-post-replicated.txt"})
    void simOptsLogGivesEveryRecommendationEvenAWorseOne(String name) throws IOException {
        importing(log(name), "").succeeded();

        assertThat(Logs.histories(folder))
                .containsExactly(
                        "RNDSRCH 0:2 2, 20:-1.3868 0.4906, 30:0.2115 -0.0843, 200:0.2115 -0.0843",
                        "RNDSRCH 0:2 2, 20:-0.2168 -0.5538, 110:0.1269 0.0523, 200:-0.0943 0.0865");
    }

    @Test
    void simOptsLogBringsTheProblemsFactorsUnlessTheyAreSet() throws IOException {
        importing(log("simopt-renamed.txt"), "").refused("'queue'", "--problem");
        Cli call = importing(log("simopt-renamed.txt"), "--problem MM1-1 --set cost=0.5");

        assertThat(call.succeeded().err()).contains("lambda=2", "budget=150");
        assertThat(problems().at("/0/factors/lambda").asDouble()).isEqualTo(2);
        assertThat(problems().at("/0/factors/cost").asDouble()).isEqualTo(0.5);
        assertThat(Logs.histories(folder)).containsExactly("simplex 0:5, 150:5", "simplex 0:5, 120:2.9701, 150:2.9701");
    }

    @Test
    void simOptsLogsCanBeJoined() throws IOException {
        String first = log("simopt-run.txt");
        importing(first + first, "").refused("given twice");
        importing(first + first.replace("RNDSRCH", "other"), "").succeeded();

        assertThat(Logs.histories(folder)).hasSize(4);
    }

    @Test
    void aSimOptLogThatIsCutOffOrOfAnotherProblemIsRefused() throws IOException {
        String whole = log("simopt-run.txt");

        importing(whole.substring(0, whole.length() - 3), "").refused("line 21", "cut off");
        importing(whole.substring(0, whole.indexOf("Macroreplication 2")), "").refused("lacks 1");
        importing(whole, "--problem MM1-1").refused("EXAMPLE-1");
    }

    @Test
    void simOptsTableGivesTheLastSolutionsOfEachVariant() throws IOException {
        assertThat(importing(log("simopt-runs.csv"), "").succeeded().err()).contains("only the last solution");

        assertThat(problems().findValuesAsText("label")).containsExactly("MM1-1 (lambda=1)", "MM1-1 (lambda=2)");
        assertThat(Logs.histories(folder))
                .hasSize(8)
                .startsWith(
                        "RNDSRCH (sample_size=5) 100:2.3777",
                        "RNDSRCH (sample_size=5) 100:1.9202",
                        "RNDSRCH (sample_size=10) 100:1.8056");
    }

    @ParameterizedTest
    @ValueSource(strings = {"optuna.csv", "optuna-no-index.csv"})
    void optunasFailedAndPrunedTrialsTakeBudgetButAreNeverBest(String name) throws IOException {
        assertThat(importing(log(name), SPHERE).succeeded().err())
                .contains("2 rows marked FAIL", "1 row marked PRUNED");

        assertThat(Logs.histories(folder))
                .containsExactly("Optuna 2:-0.25 1, 6:-0.5 0.25, 10:-0.25 0.25, 20:-0.25 0.25");
    }

    @Test
    void optunasNumberedParametersGoByTheirNumbers() throws IOException {
        importing(log("optuna-eleven.csv"), SPHERE + "--label TPE --set initial_solution=" + "1,".repeat(10) + "1")
                .succeeded();

        assertThat(Logs.histories(folder)).containsExactly("TPE 1:4 7 0 3 1 0 1 3 3 5 4, 20:4 7 0 3 1 0 1 3 3 5 4");
    }

    @Test
    void optunasNamedParametersNeedTheirOrder() throws IOException {
        importing(log("optuna-named.csv"), SPHERE).refused("--map x=height,width");
        importing(log("optuna-named.csv"), SPHERE + "--map x=width,height").succeeded();

        assertThat(Logs.histories(folder).get(0)).endsWith("20:-0.331911981189704 0.8812979737686324");
    }

    @Test
    void aTrialThatOptunaFindsInfeasibleIsNeverBest() throws IOException {
        importing(log("optuna-constrained.csv"), SPHERE).succeeded();

        assertThat(Logs.histories(folder)).containsExactly("Optuna 1:-0.25 1, 6:-0.25 0.75, 20:-0.25 0.75");
    }

    @ParameterizedTest
    @CsvSource({"ioh.dat, ''", "ioh-maximized.dat, --direction maximize"})
    void aRunOfIohEndsAtItsBestAndNotAtItsLastRow(String name, String options) throws IOException {
        importing(log(name), SPHERE + options).succeeded();

        assertThat(Logs.histories(folder))
                .containsExactly(
                        "IOHprofiler 1:-1 -1.5, 2:0 -1.25, 9:0 -0.25, 20:0 -0.25",
                        "IOHprofiler 1:-1.25 -0.75, 2:0.25 -1.25, 5:-0.5 0.25, 20:-0.5 0.25");
    }

    @Test
    void furtherColumnsOfIohAreNoVariables() throws IOException {
        importing(log("ioh-every-evaluation.dat"), SPHERE).succeeded();

        assertThat(Logs.histories(folder))
                .containsExactly(
                        "IOHprofiler 1:-1 -1.5, 2:0 -1.25, 20:0 -1.25", "IOHprofiler 1:-0.5 -1.25, 20:-0.5 -1.25");
    }

    @Test
    void aRunOfIohWhoseHeaderIsSpoiltIsNotLost() throws IOException {
        importing(log("ioh.dat").replaceFirst("raw_y", "y"), SPHERE).refused("row 2", "above the first header");
    }

    @ParameterizedTest
    @CsvSource({
        "ioh-no-positions.dat, store_positions=True",
        "ioh-maximized.dat, --direction maximize",
        "optuna-two-objectives.csv, --map objective=COLUMN",
        "optuna-eleven.csv, x has 11 values"
    })
    void aLogThatLeavesSomethingOpenIsRefusedWithTheRemedy(String name, String remedy) throws IOException {
        importing(log(name), SPHERE).refused(remedy);
    }
}
