package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.internal.file.ExperimentFile;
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
    private TimeLimitFlags limits = new TimeLimitFlags();

    @Mixin
    private Threads threads = new Threads();

    @Option(names = "--recompute", description = "Compute every run, in place of those that the folder has.")
    private boolean recompute;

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
        return out != null ? out : defaultFolder(name);
    }

    static Path defaultFolder(String name) {
        return Path.of("results", Names.slug(name));
    }

    int threads() {
        return threads.count();
    }

    boolean wantsJson() {
        return json;
    }

    /** Returns an experiment under these options, ready to be run into a folder. */
    Computation prepare(Terminal terminal, ExperimentFile source, Path folder) {
        source.remarks().forEach(remark -> terminal.tell("note: " + remark));
        Experiment experiment = source.experiment().threads(threads.count());
        for (List<Setting> settings : List.of(
                Action.given("postreplications", postreplications), Action.given("seed", seed), limits.settings())) {
            for (Setting setting : settings) {
                experiment = experiment.with(setting);
            }
        }
        return new Computation(terminal, source.with(experiment), folder).recomputing(recompute);
    }

    /** Runs what is missing, writes what follows from it, and returns the exit status. */
    int complete(Computation computation) {
        return computation.complete(outputs -> outputs.finish(!noReport, threads.count(), json));
    }
}
