package org.simtestbed.cli.internal.spark;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.cluster.Cluster;
import org.simtestbed.internal.text.Names;
import picocli.CommandLine.Option;

/** The options that say where the runs are computed. */
public final class EngineFlags {
    private static final String LOCAL = "local";
    private static final String SPARK = "spark";
    private static final Pattern MASTER =
            Pattern.compile("local(\\[(\\*|[1-9]\\d*)(, *\\d+)?])?|local-cluster\\[.+]|yarn|k8s://.+"
                    + "|spark://[^\\s,/]+:\\d{1,5}(,[^\\s,/]+:\\d{1,5})*");

    @Option(
            names = "--engine",
            paramLabel = "NAME",
            description = "Where to compute: local (the default) or spark. Results do not depend on it.")
    private @Nullable String engine;

    @Option(names = "--master", paramLabel = "URL", description = "Spark's master, such as spark://HOST:7077.")
    private @Nullable String master;

    @Option(names = "--spark-conf", paramLabel = "NAME=VALUE", description = "Such as spark.executor.memory=4g.")
    private List<String> assignments = new ArrayList<>();

    /** The wish to compute on Spark, from a JVM that may be its driver already. */
    public record Spark(Map<String, String> settings, boolean isDriver) {}

    /** Checks the options, and returns nothing if the runs are for this machine's threads. */
    public Optional<Spark> spark() {
        boolean isDriver = Cluster.find().isPresent();
        String usual = isDriver ? SPARK : LOCAL;
        String chosen = Names.find("engine", engine == null ? usual : engine, List.of(LOCAL, SPARK), name -> name);
        if (chosen.equals(LOCAL)) {
            if (master != null || !assignments.isEmpty()) {
                throw new InputException(
                        (master != null ? "--master" : "--spark-conf") + " is for Spark; give it with --engine spark");
            }
            return Optional.empty();
        }
        if (master == null && !isDriver) {
            throw new InputException("--engine spark needs --master URL, such as spark://HOST:7077, yarn or local[4]");
        }
        return Optional.of(new Spark(settings(), isDriver));
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] sides = assignment.split("=", 2);
            if (sides.length < 2 || !sides[0].startsWith("spark.")) {
                throw new InputException("--spark-conf: expected spark.NAME=VALUE, but found '" + assignment + "'");
            }
            settings.put(sides[0], sides[1]);
        }
        if (settings.getOrDefault(Cluster.DEPLOY_MODE, "").strip().equalsIgnoreCase("cluster")) {
            throw new InputException("--spark-conf: " + Cluster.CLIENT_MODE_ONLY + "; leave " + Cluster.DEPLOY_MODE
                    + " out, or set it to client");
        }
        if (master != null) {
            if (!MASTER.matcher(master).matches()) {
                throw new InputException(
                        "--master: expected spark://HOST:PORT, yarn, k8s://URL or local[N], but found '" + master
                                + "'");
            }
            settings.put("spark.master", master);
        }
        return settings;
    }
}
