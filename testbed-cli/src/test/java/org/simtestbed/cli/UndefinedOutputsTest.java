package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;

/** What {@code farm} and {@code simulate} make of outputs that are NaN or infinite. */
class UndefinedOutputsTest {
    // The objective is 3 x, but at x = 0 every second replication is not finite.
    private static final String GAPPY = """
            import org.simtestbed.problem.*;

            public final class Gappy implements Problem {
                public Definition definition() {
                    return Definition.minimize(Domain.box(1, 0, 9)).startingAt(0)%s;
                }

                public Simulation prepare(double[] x) {
                    int[] count = {0};
                    return (random, outcome) -> outcome.setObjective(x[0] == 0 && count[0]++ %% 2 == 1 ? Double.%s : 3 * x[0]);
                }
            }
            """;

    @TempDir
    Path folder;

    private Path plugin(String value, boolean declared) throws IOException {
        return Files.writeString(
                folder.resolve("Gappy.java"), GAPPY.formatted(declared ? ".withNonFiniteAllowed()" : "", value));
    }

    private Cli farm(Path plugin, String values) {
        return Cli.run(
                "farm",
                "Gappy",
                "--plugin",
                plugin,
                "--sweep",
                "x1=" + values,
                "--replications",
                4,
                "--json",
                "--format",
                "svg",
                "--out",
                folder.resolve("out"));
    }

    private List<CSVRecord> points() throws IOException {
        return Cli.rows(Files.readString(folder.resolve("out/points.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "POSITIVE_INFINITY"})
    void aValueThatIsNotDeclaredFailsItsPoint(String value) throws IOException {
        Cli call = farm(plugin(value, false), "0,1");

        assertThat(call.status()).as(call.err()).isEqualTo(Terminal.FAILED);
        assertThat(call.err()).contains("failed: point 0", "for the objective");
        assertThat(points()).extracting(row -> row.get("mean")).containsExactly("", "3");
        assertThat(points().get(0).get("failure")).contains("for the objective");
    }

    @Test
    void aDeclaredNaNLeavesItsPointWithoutAMean() throws IOException {
        Cli call = farm(plugin("NaN", true), "0,1,3");
        JsonNode answer = call.json();

        assertThat(call.err()).contains("leave out 1 point", "in 2 of 4 replications");
        assertThat(points()).extracting(row -> row.get("mean")).containsExactly("", "3", "9");
        assertThat(answer.at("/points_left_out/objective")).hasToString("[0]");
        assertThat(answer.at("/effects/0/from").asText()).isEqualTo("1");
        assertThat(answer.at("/effects/0/effect/value").asDouble()).isCloseTo(9 - 3, within(1e-12));
        assertThat(folder.resolve("out/figures/sweep_objective_x1.csv"))
                .content()
                .hasLineCount(1 + 2);
    }

    @Test
    void simulateStopsAtAValueThatIsNotDeclared() throws IOException {
        Cli call = Cli.run("simulate", "Gappy", "--plugin", plugin("NaN", false));

        assertThat(call.status()).as(call.err()).isEqualTo(Terminal.FAILED);
        assertThat(call.err()).contains("failed: replication 1", "NaN");
    }

    @Test
    void simulateKeepsARowForEachDeclaredNaN() throws IOException {
        Cli call = Cli.run("simulate", "Gappy", "--plugin", plugin("NaN", true), "--replications", 4);

        assertThat(call.succeeded().out().lines()).containsExactly("objective", "0", "NaN", "0", "NaN");
        assertThat(call.err()).contains("NaN or infinite in 2 replications");
    }
}
