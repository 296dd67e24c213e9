package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.cli.internal.console.ProgressMeter;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.study.Listener;
import org.simtestbed.testing.Checkout;

class SmallCommandsTest {
    @Test
    void everyCommandHasHelp() {
        String help = Cli.run("--help").succeeded().out();
        List<String> commands = help.substring(help.indexOf("Commands:"))
                .lines()
                .filter(line -> line.matches("  [a-z].*"))
                .map(line -> line.strip().split(" ")[0])
                .toList();
        assertThat(commands).contains("run", "report", "plot", "list", "describe", "simulate", "solve", "feasibility");
        commands.forEach(command ->
                assertThat(Cli.run(command, "--help").succeeded().out()).contains("Usage: testbed " + command));
        assertThat(Cli.run("help", "run").succeeded().out()).contains("--threads");
        assertThat(Cli.run().status()).isEqualTo(Terminal.BAD_INPUT);
    }

    @Test
    void wrongArgumentsAreNamed() {
        Cli.run("rnu").refused("did you mean 'run'?");
        Cli.run("run", "--thread", "2").refused("did you mean '--threads'?");
        Cli.run("run", "missing.yaml").refused("cannot read missing.yaml: no such file");
        Cli.run("run", "--problem", "QUADRATIC-1", "--solver", "ASDP", "--threads", "0")
                .refused("--threads: must be at least 1");
        Cli.run("describe", "ASPD").refused("did you mean 'ASDP'?");
        Cli.run("simulate", "QUADRATIC-1", "--x", "1,2").refused("expected 1 value, but found 2");
        Cli.run("simulate", "QUADRATIC-1", "--x", "-10.5").refused("in [-10, 10]");
        Cli.run("simulate", "EXAMPLE-2", "--x", "0.5,0,0,0").refused("must be a whole number");
        Cli.run("simulate", "RMITD-1", "--x", "100.5,50,30").succeeded();
        Cli.run("simulate", "QUADRATIC-1", "--set", "b").refused("--set: expected NAME=VALUE");
        Cli.run("solve", "CALLCENTER-1", "--solver", "ADAM").refused("ADAM does not fit CALLCENTER-1");
    }

    @Test
    void listAndDescribeComeFromTheRecords() {
        JsonNode list = Cli.run("list", "--json").json();
        assertThat(list.get("problems").findValuesAsText("id")).contains("CALLCENTER-1", "QUADRATIC-1");
        assertThat(list.get("solvers").findValuesAsText("id")).contains("ASDP", "RNDSRCH");
        assertThat(Cli.run("describe", "asdp").succeeded().out())
                .contains("crn_across_solns = false", "Theorem 1", "CALLCENTER-1", "Andradóttir");
        assertThat(Cli.run("describe", "QUADRATIC-1", "--json")
                        .json()
                        .get("factors")
                        .findValuesAsText("name"))
                .containsExactly("b", "initial_solution", "budget");
    }

    @Test
    void theCatalogueInTheDocsIsCurrent() {
        assertThat(Checkout.path("docs/reference/catalogue.md"))
                .as("./testbed list --markdown > docs/reference/catalogue.md")
                .usingCharset(StandardCharsets.UTF_8)
                .hasContent(Cli.run("list", "--markdown").out());
    }

    @Test
    void simulateAddsResponsesAndGradientsOnRequest() {
        assertThat(Cli.run("simulate", "EXAMPLE-1", "--x", "-1,3", "--replications", 1, "--responses", "--gradients")
                        .succeeded()
                        .out())
                .startsWith("objective,est_f(x),gradient_1,gradient_2\n")
                .endsWith(",-2,6\n");
    }

    @Test
    void solveRepeatsARunOfAnExperiment(@TempDir Path folder) throws IOException {
        JsonNode solved = Cli.run(
                        "solve", "QUADRATIC-1", "--solver", "ASDP", "--budget", 500, "--macroreplication", 1, "--json")
                .json();
        Cli.run(
                        "run",
                        "--problem",
                        "QUADRATIC-1",
                        "--solver",
                        "ASDP",
                        "--budget",
                        500,
                        "--macroreplications",
                        2,
                        "--out",
                        folder,
                        "--no-report")
                .succeeded();
        var rows = Cli.rows(Files.readString(folder.resolve("recommendations.csv")));
        for (String key : List.of("objective", "exact_objective", "feasibility_score")) {
            assertThat(solved.get(key).asDouble())
                    .isEqualTo(Double.parseDouble(rows.get(rows.size() - 1).get(key)));
        }
        assertThat(Cli.run("solve", "WEIGHTED-1", "--solver", "NP").succeeded().out())
                .contains("Solution: ", "Order of dimensions: ", "Guarantee: ", "95% interval");
    }

    @Test
    void progressIsABarOnATerminalAndPlainLinesElsewhere() {
        for (boolean interactive : new boolean[] {true, false}) {
            StringWriter err = new StringWriter();
            AtomicLong seconds = new AtomicLong();
            Listener meter = new ProgressMeter(
                    new Terminal(
                            InputStream.nullInputStream(),
                            new PrintWriter(new StringWriter()),
                            new PrintWriter(err),
                            interactive),
                    () -> seconds.getAndAdd(10) * 1_000_000_000);
            meter.progress(0, 10, 0);
            meter.progress(6, 10, 4);
            assertThat(err.toString()).contains("6 of 10 runs, about 20 s left");
            assertThat(err.toString().contains("\r[##################------------]"))
                    .isEqualTo(interactive);
        }
    }
}
