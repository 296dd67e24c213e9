package org.simtestbed.cli.internal.spark;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.ProtectionDomain;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.cli.Main;
import org.simtestbed.internal.runtime.Workers;

/** Where Spark is on this machine. Without a home, {@code spark-submit} finds that out itself. */
public record SparkInstallation(Path submit, Optional<Path> home) {
    private static final boolean WINDOWS = File.separatorChar == '\\';
    private static final String SUBMIT = WINDOWS ? "spark-submit.cmd" : "spark-submit";
    private static final String JAR = "testbed-spark.jar";
    private static final long PYTHON_SECONDS = 30;
    private static final String FIND_PYSPARK = "import sys; sys.path[:] = [p for p in sys.path if p];"
            + " import importlib.util, os;"
            + " sys.stdout.buffer.write(os.path.dirname(importlib.util.find_spec('pyspark').origin).encode())";

    /** Looks in {@code SPARK_HOME}, on the {@code PATH}, and in Python's {@code pyspark}, in that order. */
    public static SparkInstallation find(Map<String, String> environment) {
        String home = environment.getOrDefault("SPARK_HOME", "");
        if (!home.isEmpty()) {
            return at(Path.of(home))
                    .orElseThrow(() -> new InputException("SPARK_HOME is " + home + ", which has no bin/" + SUBMIT));
        }
        return Arrays.stream(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, SUBMIT))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst()
                .map(file -> new SparkInstallation(file.toPath(), Optional.empty()))
                .or(() -> pyspark(environment.getOrDefault("TESTBED_PYTHON", WINDOWS ? "python" : "python3")))
                .orElseThrow(() -> new InputException("--engine spark needs spark-submit, and found none; set"
                        + " SPARK_HOME, put it on the PATH, or install Spark with 'pip install pyspark'"));
    }

    /** Returns our jar for Spark, which lies beside this program in the archive, and in its module in a checkout. */
    public static Path jar() {
        Path own;
        try {
            ProtectionDomain domain = Main.class.getProtectionDomain();
            own = Path.of(domain.getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
        return Stream.of(JAR, "../../testbed-spark/target/" + JAR)
                .map(place -> own.resolveSibling(place).normalize())
                .filter(Files::isRegularFile)
                .findFirst()
                .orElseThrow(() -> new InputException("--engine spark needs " + JAR + " beside " + own
                        + "; in a checkout, 'mvn -DskipTests -pl testbed-spark -am package' builds it"));
    }

    private static Optional<SparkInstallation> at(Path home) {
        return Optional.of(home.resolve("bin").resolve(SUBMIT))
                .filter(Files::isRegularFile)
                .map(submit -> new SparkInstallation(submit, Optional.of(home)));
    }

    private static Optional<SparkInstallation> pyspark(String python) {
        try {
            Process process = new ProcessBuilder(python, "-c", FIND_PYSPARK)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                return process.waitFor(PYTHON_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0
                        ? at(Path.of(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)))
                        : Optional.empty();
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException noPython) {
            return Optional.empty();
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        }
    }
}
