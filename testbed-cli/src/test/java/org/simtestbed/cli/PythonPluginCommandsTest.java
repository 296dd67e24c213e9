package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.testing.Checkout;

@Tag("slow")
class PythonPluginCommandsTest extends PluginCases {
    private static final Path EXAMPLES = Checkout.path("data/plugins");

    PythonPluginCommandsTest() {
        super("python", ".py");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solver  | search.random.normal(0, self.step) | __import__('random').gauss(0, 1) | not reproducible
            solver  | search.random.normal(0, self.step) | __import__('random').Random(search.used).gauss(0, 1) | generator of its own: Faulty.py, line 21
            solver  | value + | value + 1 / (globals().update(n=globals().get('n', 0) + 1) or n) + | keeps state
            problem | total = 0.0 | total = __import__('random').random() | not reproducible
            problem | total = 0.0 | import random as own; own.seed(1); total = own.random() | generator of its own
            problem | total = 0.0 | global n; total = n = globals().get('n', 0) + 1 | keeps state
            problem | 2 * miss | -2 * miss | the derivative of the objective in x1
            """)
    void checkCatchesAPlantedFault(String kind, String before, String after, String fault) throws IOException {
        assertFound(kind, before, after, fault);
    }

    @Test
    void twinsGiveTheSameNumbersInEveryPairing() throws IOException {
        starter("solver", "PyWalk");
        starter("problem", "PyAim");
        Cli.run("new", "solver", "Walk", "--out", folder).succeeded();
        Cli.run("new", "problem", "Aim", "--out", folder).succeeded();
        Path out = folder.resolve("out");
        Cli.run(
                        "run",
                        "--plugin",
                        folder,
                        "--problem",
                        "Aim",
                        "PyAim",
                        "--solver",
                        "Walk",
                        "PyWalk",
                        "--macroreplications",
                        2,
                        "--budget",
                        200,
                        "--threads",
                        2,
                        "--no-report",
                        "--out",
                        out)
                .succeeded();
        Map<List<String>, List<List<String>>> byPair =
                Cli.rows(Files.readString(out.resolve("recommendations.csv"))).stream()
                        .collect(Collectors.groupingBy(
                                row -> row.toList().subList(0, 2),
                                Collectors.mapping(row -> row.toList().subList(2, row.size()), Collectors.toList())));
        assertThat(byPair).hasSize(4);
        assertThat(Set.copyOf(byPair.values())).hasSize(1);
    }

    @Test
    void theExampleTwinsAgreeInConstraintsGradientsAndResponses() {
        Function<String, String> simulate = file -> Cli.run(
                        "simulate",
                        file.replaceFirst("\\..*", ""),
                        "--plugin",
                        EXAMPLES.resolve(file),
                        "--x",
                        "3,7",
                        "--gradients",
                        "--responses")
                .succeeded()
                .out();
        assertThat(simulate.apply("PyNewsvendor.py")).hasLineCount(101).isEqualTo(simulate.apply("Newsvendor.java"));
    }

    @Test
    void aCrashFailsItsOwnRunsWithItsOutput() throws IOException {
        Path file = edit(starter("solver", "Walk"), "best = candidate", "print('so far so good'); best = 1 / 0");
        Cli run = Cli.run(
                "run",
                "--plugin",
                file,
                "--problem",
                "EXAMPLE-1",
                "--solver",
                "Walk",
                "RNDSRCH",
                "--macroreplications",
                2,
                "--no-report",
                "--out",
                folder.resolve("out"));
        assertThat(run.status()).isEqualTo(Terminal.FAILED);
        assertThat(run.err()).contains("ZeroDivisionError", "line 24", "so far so good");
        assertThat(run.out()).contains("RNDSRCH");
        Cli.run("check", edit(file, "while True:", "while True")).refused("SyntaxError", "line 20");
    }

    @Test
    void sciPyImprovesOnEveryStartBesideTheBuiltIns() throws IOException {
        Path out = folder.resolve("out");
        Cli.run(
                        "run",
                        EXAMPLES.resolve("scipy.yaml"),
                        "--macroreplications",
                        1,
                        "--budget",
                        400,
                        "--threads",
                        1,
                        "--no-report",
                        "--out",
                        out)
                .succeeded();
        Map<List<String>, Double> finalGaps = new HashMap<>();
        Cli.rows(Files.readString(out.resolve("recommendations.csv")))
                .forEach(row -> finalGaps.put(row.toList().subList(0, 2), Double.valueOf(row.get("normalized"))));
        assertThat(finalGaps).hasSize(15);
        finalGaps.keySet().removeIf(pair -> !pair.get(1).startsWith("SciPy"));
        assertThat(finalGaps)
                .hasSize(6)
                .allSatisfy((pair, gap) -> assertThat(gap).as("%s", pair).isLessThan(1));
    }

    @Test
    void allThePythonPassesStrictTypeChecks() throws IOException, InterruptedException {
        starter("solver", "Walk");
        starter("problem", "Aim");
        Cli.run("new", "module", "--out", folder).succeeded();
        Process mypy = new ProcessBuilder("python3", "-m", "mypy", "--strict", ".", EXAMPLES.toString())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(mypy.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("no issues found in 5 source files");
        assertThat(mypy.waitFor()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBusyChildAndItsOwnChildEndWithTheJvm(boolean killed) throws Exception {
        // The power never returns to the interpreter, so no thread of the child could react.
        Path file = edit(
                starter("problem", "Aim"),
                "total = 0.0",
                "import os, subprocess, sys; subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(600)']); os.mkdir('busy'); total = 9 ** 9 ** 9");
        Process jvm = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "simulate",
                        "Aim",
                        "--plugin",
                        file.toString())
                .start();
        List<ProcessHandle> family = new ArrayList<>();
        try {
            await(() -> Files.exists(folder.resolve("busy")));
            jvm.descendants().forEach(family::add);
            assertThat(family).hasSizeGreaterThanOrEqualTo(2);
            assertThat(
                            killed
                                    ? jvm.toHandle().destroyForcibly()
                                    : jvm.toHandle().destroy())
                    .isTrue();
            // A process that has ended has no command, even while it waits to be reaped.
            await(() ->
                    family.stream().allMatch(member -> member.info().command().isEmpty()));
        } finally {
            jvm.destroyForcibly();
            family.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private static void await(Supplier<Boolean> condition) throws InterruptedException {
        for (int tries = 0; tries < 1200 && !condition.get(); tries++) {
            Thread.sleep(50);
        }
        assertThat(condition.get()).isTrue();
    }
}
