package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.testing.Checkout;

/** What must hold for plug-ins in every language. */
abstract class PluginCases {
    @TempDir
    Path folder;

    private final String language;
    private final String ending;

    PluginCases(String language, String ending) {
        this.language = language;
        this.ending = ending;
    }

    @Test
    void theStartersAreShortPassTheCheckAndRunUnedited() throws IOException {
        for (Path file : List.of(starter("solver", "Walk"), starter("problem", "Aim"))) {
            assertThat(Files.readAllLines(file)).hasSizeLessThan(50);
        }
        assertThat(Cli.run("check", folder).succeeded().out()).isEqualTo("Aim: passed\nWalk: passed\n");
        JsonNode solved = Cli.run(
                        "solve",
                        "aim",
                        "--solver",
                        "walk",
                        "--set",
                        "target=-2",
                        "--solver-set",
                        "step=0.4",
                        "--plugin",
                        folder,
                        "--json")
                .json();
        assertThat(Checkout.doubles(solved.get("x"))).containsExactly(new double[] {-2, -2}, within(0.75));
    }

    @Test
    void anEditMakesOnlyItsOwnRunsStaleAndResultsOutliveThePlugin() throws IOException {
        Path walk = starter("solver", "Walk");
        starter("problem", "Aim");
        Path file = Files.writeString(folder.resolve("trial.yaml"), """
                plugins: [Walk%s, Aim%s]
                macroreplications: 2
                postreplications: 5
                problems: [{id: Aim, factors: {budget: 100}}]
                solvers: [Walk, RNDSRCH]
                """.formatted(ending, ending));
        Path out = folder.resolve("out");
        Path again = folder.resolve("again");
        Cli.run("run", file, "--out", out, "--no-report", "--threads", 1).succeeded();
        Cli.run("run", out.resolve("experiment.json"), "--out", again).refused("unknown problem 'Aim'", "--plugin");
        Cli.run(
                        "run",
                        out.resolve("experiment.json"),
                        "--plugin",
                        folder,
                        "--out",
                        again,
                        "--no-report",
                        "--threads",
                        3)
                .succeeded();
        assertThat(again.resolve("recommendations.csv")).hasSameBinaryContentAs(out.resolve("recommendations.csv"));
        edit(walk, "0.5", "0.50");
        assertThat(Cli.run("run", file, "--plugin", walk, "--out", out, "--no-report")
                        .succeeded()
                        .err())
                .contains("(2 computed, 2 already stored)");
        Files.delete(walk);
        assertThat(Cli.run("plot", out, "--type", "progress", "--format", "svg")
                        .succeeded()
                        .out())
                .contains(".svg");
    }

    /** Checks that a starter with one text replaced gets a finding, with its remedy. */
    void assertFound(String kind, String before, String after, String fault) throws IOException {
        Cli checked = Cli.run("check", edit(starter(kind, "Faulty"), before, after));
        assertThat(checked.status()).as(checked.err()).isEqualTo(Terminal.FAILED);
        assertThat(checked.out().replaceAll("\\s+", " ")).contains(fault, "Fix: ");
    }

    Path starter(String kind, String name) {
        Cli.run("new", kind, name, "--language", language, "--out", folder).succeeded();
        return folder.resolve(name + ending);
    }

    static Path edit(Path file, String before, String after) throws IOException {
        String text = Files.readString(file);
        assertThat(text).contains(before);
        return Files.writeString(file, text.replace(before, after));
    }
}
