package org.simtestbed.cli.internal.spark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.runtime.Daemons;
import org.simtestbed.internal.runtime.Workers;

/** Hands a command over to {@code spark-submit}, and passes on what the driver says. */
public final class SparkSubmit {
    private static final String MAIN_CLASS = "org.simtestbed.spark.internal.SparkMain";
    private static final long EXIT_SECONDS = 30;
    private static final long LAST_WORDS_MILLIS = 5000;
    private static final int MOST_PREAMBLE_LINES = 10;
    private static final Pattern NOISE = Pattern.compile("\\s*|\\s+(at |\\.\\.\\. ).*|WARNING: .*|Run with --help.*");
    private static final Pattern EXCEPTION =
            Pattern.compile("^(Exception in thread \"main\" |Caused by: )[\\w.$]+: |^Error: ");

    private final Terminal terminal;
    private final SparkInstallation spark;
    private final Path jar;
    private final Map<String, String> environment;
    private final List<String> preamble = new CopyOnWriteArrayList<>();
    private volatile boolean started;
    private volatile boolean interrupted;

    public SparkSubmit(Terminal terminal, SparkInstallation spark, Path jar, Map<String, String> environment) {
        this.terminal = terminal;
        this.spark = spark;
        this.jar = jar;
        this.environment = environment;
    }

    /** Runs {@code testbed} with these arguments as Spark's driver, and returns its exit status. */
    public int run(Map<String, String> settings, List<String> arguments) {
        terminal.tell("Starting Spark");
        Process driver;
        try {
            driver = builder(settings, arguments).start();
        } catch (IOException e) {
            throw FileAccess.cannot("start", spark.submit(), e);
        }
        Runtime.getRuntime().addShutdownHook(new Thread(() -> interrupt(driver)));
        Thread messages = Daemons.thread("driver", () -> relayMessages(driver.errorReader(StandardCharsets.UTF_8)));
        messages.start();
        int status;
        try {
            relay(driver.inputReader(StandardCharsets.UTF_8), terminal.out());
            status = driver.waitFor();
            messages.join(LAST_WORDS_MILLIS);
        } catch (InterruptedException e) {
            throw Workers.interrupted(e);
        }
        if (interrupted || (started && status <= Terminal.BAD_INPUT)) {
            return status;
        }
        if (!started) {
            throw new InputException(spark.submit() + " could not start the driver (exit status " + status + ")"
                    + String.join("", Lists.map(preamble, line -> "\n  " + line)));
        }
        terminal.tell(
                "error: Spark's driver ended with exit status " + status + "; the same command goes on from there");
        return Terminal.FAILED;
    }

    // Spark takes the driver's heap only as a setting, and an agent's port is in this JVM's use.
    private ProcessBuilder builder(Map<String, String> given, List<String> arguments) {
        Map<String, String> settings = new LinkedHashMap<>();
        List<String> options = new ArrayList<>(words("SPARK_SUBMIT_OPTS"));
        options.add("-Dtestbed.terminal=" + terminal.interactive());
        for (String option : words("JAVA_OPTS")) {
            if (option.startsWith("-Xmx")) {
                settings.put("spark.driver.memory", option.substring("-Xmx".length()));
            } else if (!option.startsWith("-agentlib")) {
                options.add(option);
            }
        }
        settings.putAll(given);
        List<String> command = new ArrayList<>(List.of(spark.submit().toString(), "--deploy-mode", "client"));
        settings.forEach((name, value) -> command.addAll(
                name.equals("spark.master") ? List.of("--master", value) : List.of("--conf", name + "=" + value)));
        // On a Java that is too new Spark cannot read the class from the manifest, and our driver could not say so.
        command.addAll(List.of("--class", MAIN_CLASS, jar.toString()));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command).redirectInput(ProcessBuilder.Redirect.INHERIT);
        Map<String, String> variables = builder.environment();
        variables.put("SPARK_SUBMIT_OPTS", String.join(" ", options));
        variables.put(Cluster.LAUNCHER, Long.toString(ProcessHandle.current().pid()));
        spark.home().ifPresent(home -> variables.put("SPARK_HOME", home.toString()));
        return builder;
    }

    private List<String> words(String variable) {
        return Arrays.stream(environment.getOrDefault(variable, "").split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    // What Spark says before our program starts matters only if that never does.
    private void relayMessages(BufferedReader in) {
        try {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.equals(Cluster.STARTED)) {
                    started = true;
                    relay(in, terminal.err());
                } else if (!NOISE.matcher(line).matches()) {
                    preamble.add(EXCEPTION.matcher(line).replaceFirst(""));
                    if (preamble.size() > MOST_PREAMBLE_LINES) {
                        preamble.remove(0);
                    }
                }
            }
        } catch (IOException e) {
            terminal.tell("warning: the driver's messages are cut off: " + FileAccess.reason(e));
        }
    }

    private void relay(Reader in, PrintWriter out) {
        char[] buffer = new char[1 << 13];
        try {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                out.flush();
            }
        } catch (IOException e) {
            terminal.tell("warning: the driver's output is cut off: " + FileAccess.reason(e));
        }
    }

    // The folder must be unlocked by the time this process has ended.
    private void interrupt(Process driver) {
        interrupted = true;
        driver.toHandle().destroy();
        try {
            if (!driver.waitFor(EXIT_SECONDS, TimeUnit.SECONDS)) {
                driver.destroyForcibly().waitFor();
            }
        } catch (InterruptedException e) {
            driver.destroyForcibly();
        }
    }
}
