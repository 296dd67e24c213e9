package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Stale runs of plug-ins in other processes. */
@Tag("slow")
class StalePluginsTest {
    private static final String PYTHON = """
            from simtestbed import Definition, Domain, Problem
            %s

            class Model(Problem):
                def definition(self):
                    return Definition(Domain.box(1, 0, 1), start=[1], budget=40)

                def replicate(self, x, random, outcome):
                    outcome.objective = x[0] + random[0].uniform() + %s
            """;

    @TempDir
    Path scratch;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pass                                          | float(open("rate.txt").read())                   | rate.txt        | 2
            RATE = float(open("rate.txt").read())         | RATE * (x[0] == 0.5)                             | rate.txt        | 2
            import sys; sys.path.append("../common"); import rate | rate.RATE * (x[0] == 0.5)                | ../common/rate.py | RATE = 2
            RATE = float(open("../data/rate").read())     | RATE * (x[0] == 0.5)                             | ../data/rate    | 2
            import sqlite3; sqlite3.connect("rates.db")   | 0                                                | rates.db        | 2
            import subprocess                             | float(subprocess.check_output(["cat", "../rate"])) | ../rate       | 2
            """)
    void aChangeToWhatAPythonModelReadsIsFound(String top, String term, String file, String content) throws Throwable {
        Path plugin = write("Model.py", PYTHON.formatted(top, term));
        write(file, content);
        assertChangeIsFound(plugin, () -> write(file, content + "5"));
    }

    @Test
    void soIsOneToACompiledModule() throws Throwable {
        Path plugin = write(
                "Model.py",
                PYTHON.formatted("def rate():\n    import fast\n    return fast.RATE", "(x[0] == 0.5 and rate())"));
        compile("RATE = 2");
        assertChangeIsFound(plugin, () -> compile("RATE = 3"));
    }

    @Test
    void soIsOneToWhatAJavaModelReads() throws Throwable {
        Path rate = write("rate.txt", "2");
        Path plugin = write("Model.java", """
                import org.simtestbed.problem.*;

                public class Model implements Problem {
                    public Definition definition() {
                        return Definition.minimize(Domain.box(1, 0, 1)).withBudget(40);
                    }

                    public Simulation prepare(double[] x) {
                        long size = new java.io.File("%s").length();
                        return (random, outcome) -> outcome.setObjective(x[0] + size * random.get(0).uniform());
                    }
                }
                """.formatted(rate));
        assertChangeIsFound(plugin, () -> write("rate.txt", "25"));
    }

    @Test
    void soIsOneToWhatAnInstanceReadsWhenItIsMade() throws Throwable {
        Path plugin = write(
                "Model.py",
                PYTHON.formatted("", "self.rate * (x[0] == 0.5)")
                        + "\n    def __init__(self):\n        self.rate = float(open('rate.txt').read())\n");
        write("rate.txt", "2");
        assertChangeIsFound(plugin, () -> write("rate.txt", "3"));
    }

    @Test
    void aCacheThatOnlyTheFirstProcessWritesStopsNoWorker() throws IOException {
        Path plugin = write(
                "Model.py",
                PYTHON.formatted(
                        "import os\nopen('cache').read() if os.path.exists('cache') else open('cache', 'w').write('1')",
                        "0"));
        Cli.run("new", "solver", "Walk", "--out", scratch).succeeded();
        Cli.run(
                        "run",
                        "--plugin",
                        plugin,
                        "--plugin",
                        scratch.resolve("Walk.java"),
                        "--problem",
                        "Model",
                        "--solver",
                        "Walk",
                        "--macroreplications",
                        1,
                        "--no-report",
                        "--out",
                        scratch.resolve("out"))
                .succeeded();
    }

    @Test
    void aLogThatAModelWritesChangesNothing() throws IOException {
        Path plugin = write(
                "Model.py",
                PYTHON.formatted(
                        "log = open('log.txt', 'a'); log.write('loaded'); log.flush(); open('log.txt').read()",
                        "0 * log.write('.')"));
        run(plugin, "out").succeeded();
        assertThat(run(plugin, "out").succeeded().err()).contains("(0 computed, 2 already stored)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"scipy", "queue", "signal"})
    void aModuleBesideAPluginComesBeforeAnInstalledOne(String name) throws IOException {
        write(name + ".py", "RATE = 1000");
        Path plugin = write("Model.py", PYTHON.formatted("import " + name, name + ".RATE"));
        List<String> row = Cli.rows(Cli.run("simulate", "Model", "--plugin", plugin)
                        .succeeded()
                        .out())
                .get(0)
                .toList();
        assertThat(Double.parseDouble(row.get(0))).isBetween(1001.0, 1002.0);
    }

    private void assertChangeIsFound(Path plugin, Executable change) throws Throwable {
        run(plugin, "out").succeeded();
        assertThat(run(plugin, "out").succeeded().err()).contains("(0 computed").doesNotContain("warning");
        change.execute();
        assertThat(run(plugin, "out").succeeded().err()).contains("stale").doesNotContain("already stored");
        run(plugin, "fresh").succeeded();
        assertThat(CsvBytes.of(scratch.resolve("out"))).isEqualTo(CsvBytes.of(scratch.resolve("fresh")));
    }

    private void compile(String source) throws Exception {
        Path file = write("../fast.py", source);
        String script = "import py_compile, sys; py_compile.compile(sys.argv[1], sys.argv[2])";
        Process python = new ProcessBuilder(
                        "python3",
                        "-c",
                        script,
                        file.toString(),
                        scratch.resolve("plugin/fast.pyc").toString())
                .start();
        assertThat(python.waitFor()).isZero();
    }

    private Path write(String name, String text) throws IOException {
        Path file = scratch.resolve("plugin").resolve(name).normalize();
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    private Cli run(Path plugin, String folder) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "run --problem Model --solver RNDSRCH --macroreplications 2 --postreplications 3 --no-report"
                                        .split(" ")),
                        Stream.of("--plugin", plugin, "--out", scratch.resolve(folder)))
                .toArray());
    }
}
