package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.file.ExperimentFile;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Names;
import org.simtestbed.store.ReportRequest;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that runs an experiment into a results folder, and that running itself. */
final class Running {
    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A factor of every problem.")
    private List<String> problemSettings = new ArrayList<>();

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Replications for each run, in place of each problem's own.")
    private @Nullable String budget;

    @Option(
            names = "--postreplications",
            paramLabel = "N",
            description = "Fresh replications at each recommendation (100).")
    private @Nullable String postreplications;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the random streams (0).")
    private @Nullable String seed;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The results folder; by default results/ and the file's name.")
    private @Nullable Path out;

    @Mixin
    private Threads threads = new Threads();

    @Option(names = "--no-report", description = "Write the CSV files only.")
    private boolean noReport;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    /** Returns the factors that every problem gets. */
    List<Setting> overrides() {
        return Stream.concat(
                        Action.settings("--set", problemSettings).stream(), Action.given("budget", budget).stream())
                .toList();
    }

    /** Returns the results folder of an experiment with that name. */
    Path folder(String name) {
        return out != null ? out : Path.of("results", Names.slug(name));
    }

    /** Runs an experiment under these options, and returns the exit status. */
    int run(Terminal terminal, Experiment given, ReportRequest report, Path folder) {
        Experiment experiment = given.threads(threads.count());
        for (Setting setting : Stream.concat(
                        Action.given("postreplications", postreplications).stream(),
                        Action.given("seed", seed).stream())
                .toList()) {
            experiment = experiment.with(setting);
        }
        return Outputs.run(terminal, new ExperimentFile(experiment, report), folder, threads.count(), !noReport, json);
    }
}
