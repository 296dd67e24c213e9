package org.simtestbed.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.spark.SparkInstallation;
import org.simtestbed.cli.internal.spark.SparkSubmit;
import org.simtestbed.internal.cluster.Cluster;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "shell scripts stand in for Spark")
class EngineFlagsTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void badOptionsAreRefused() {
        run("--master=local").refused("--master is for Spark", "--engine spark");
        run("--engine=local", "--spark-conf=spark.a=b").refused("--spark-conf is for Spark");
        run("--engine=flink").refused("unknown engine 'flink'");
        run("--engine=spark").refused("needs --master URL");
        run("--engine=spark", "--master=local", "--spark-conf=memory=4g").refused("spark.NAME=VALUE", "memory=4g");
        run("--engine=spark", "--master=yarn", "--spark-conf=spark.submit.deployMode=cluster")
                .refused("cluster deploy mode");
        for (String url : List.of("head:7077", "spark://head", "http://head:8080", "local[0]", "")) {
            run("--engine=spark", "--master=" + url).refused("--master: expected spark://HOST:PORT");
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void withNothingToComputeSparkIsNotNeeded() {
        run("--engine=spark", "--master=local", "--dry-run").succeeded();
        String local = run("--engine=local").succeeded().out();
        Cli again = run("--engine=spark", "--master=local").succeeded();
        assertThat(again.out()).isEqualTo(local);
        assertThat(again.err()).contains("0 computed").doesNotContain("Spark");
    }

    @Test
    void sparkIsFoundInItsHomeThenOnThePathThenInPython() throws IOException {
        Path inHome = script("home/bin/spark-submit", "");
        Path onPath = script("path/spark-submit", "");
        Path inPython = script("pyspark/bin/spark-submit", "");
        String python = script("python", "printf %s '" + folder.resolve("pyspark") + "'")
                .toString();
        String path = folder + ":" + onPath.getParent();
        assertThat(found(Map.of("SPARK_HOME", folder + "/home", "PATH", path))).isEqualTo(inHome);
        assertThat(found(Map.of("PATH", path, "TESTBED_PYTHON", python))).isEqualTo(onPath);
        assertThat(found(Map.of("TESTBED_PYTHON", python))).isEqualTo(inPython);
        assertThatThrownBy(() -> found(Map.of("SPARK_HOME", folder.toString(), "PATH", path)))
                .hasMessageContaining("has no bin/spark-submit");
        assertThatThrownBy(() -> found(Map.of("TESTBED_PYTHON", folder + "/none")))
                .hasMessageContaining("pip install pyspark");
    }

    @Test
    void theDriverGetsTheArgumentsAndOptionsAndGivesItsStatus() throws IOException {
        int status = submit("echo noise >&2; echo " + Cluster.STARTED
                + " >&2; echo news >&2; printf '%s|' \"$@\" \"$SPARK_SUBMIT_OPTS\"; exit 1");
        assertThat(status).isEqualTo(1);
        assertThat(err).hasToString("Starting Spark\nnews\n");
        assertThat(out)
                .hasToString("--deploy-mode|client|--conf|spark.driver.memory=3g|--master|yarn|"
                        + "--class|org.simtestbed.spark.internal.SparkMain|our.jar|run|my file|"
                        + "-Dtestbed.terminal=false -Da=b|");
    }

    @Test
    void aDriverThatNeverStartsIsExplainedWithoutItsStackTrace() {
        assertThatThrownBy(
                        () -> submit("printf 'Exception in thread \"main\" a.B: no yarn\\n\\tat a.C\\n' >&2; exit 1"))
                .hasMessageEndingWith("could not start the driver (exit status 1)\n  no yarn");
    }

    @Test
    void aKilledDriverIsReported() throws IOException {
        assertThat(submit("echo " + Cluster.STARTED + " >&2; exit 137")).isEqualTo(Terminal.FAILED);
        assertThat(err.toString()).contains("ended with exit status 137");
    }

    private int submit(String commands) throws IOException {
        return new SparkSubmit(
                        new Terminal(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), false),
                        new SparkInstallation(script("spark-submit", commands), Optional.empty()),
                        Path.of("our.jar"),
                        Map.of("JAVA_OPTS", " -Xmx3g  -Da=b"))
                .run(Map.of("spark.master", "yarn"), List.of("run", "my file"));
    }

    private static Path found(Map<String, String> environment) {
        return SparkInstallation.find(environment).submit();
    }

    private Path script(String name, String commands) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, "#!/bin/sh\n" + commands).toFile().setExecutable(true))
                .isTrue();
        return file;
    }

    private Cli run(String... options) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "run",
                                "--problem=MM1-1",
                                "--solver=RNDSRCH",
                                "--macroreplications=2",
                                "--budget=50",
                                "--no-report",
                                "--out=" + folder.resolve("results")),
                        Stream.of(options))
                .toArray());
    }
}
