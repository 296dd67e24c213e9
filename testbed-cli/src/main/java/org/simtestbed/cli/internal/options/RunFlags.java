package org.simtestbed.cli.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.study.Study;
import org.simtestbed.study.experiment.ExperimentFile;
import org.simtestbed.study.experiment.RunExperiment;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a command that runs an experiment into a results folder. */
public final class RunFlags {
    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A factor of every problem.")
    private List<String> problemSettings = new ArrayList<>();

    @Option(names = "--budget", paramLabel = "N", description = "Replications for each run (each problem's own).")
    private @Nullable String budget;

    @Option(names = "--postreplications", paramLabel = "N", description = "Replications at each recommendation (100).")
    private @Nullable String postreplications;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the random streams (0).")
    private @Nullable String seed;

    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            description = "checked, or simopt for SimOpt's protocol and normalization (checked).")
    private @Nullable String protocolName;

    @Option(
            names = "--check-effort",
            paramLabel = "X",
            description = "The most that further replications may cost, as a multiple of the rest (1).")
    private @Nullable String checkEffort;

    @Option(names = "--out", paramLabel = "DIR", description = "The results folder (results/ and the file's name).")
    private @Nullable Path out;

    @Mixin
    private TimeLimitFlags limits = new TimeLimitFlags();

    @Mixin
    private ThreadFlags threads = new ThreadFlags();

    @Option(names = "--recompute", description = "Compute every run, in place of those that the folder has.")
    private boolean recompute;

    @Option(names = "--no-report", description = "Write the CSV files only.")
    private boolean noReport;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    /** Returns the factors that every problem gets. */
    public List<Setting> overrides() {
        return Lists.concat(Flags.settings("--set", problemSettings), Flags.given("budget", budget));
    }

    public boolean wantsJson() {
        return json;
    }

    public Study study(Terminal terminal) {
        return threads.study(terminal);
    }

    /** Returns an experiment under these flags, ready to be run. */
    public RunExperiment prepare(ExperimentFile source) {
        Experiment experiment = source.experiment();
        List<Setting> protocol = Lists.concat(
                Flags.given("postreplications", postreplications),
                Flags.given("seed", seed),
                Flags.given("protocol", protocolName),
                Flags.given("check_effort", checkEffort));
        for (Setting setting : Lists.concat(protocol, limits.settings())) {
            experiment = experiment.with(setting);
        }
        return RunExperiment.of(source.with(experiment))
                .into(out != null ? out : source.defaultFolder())
                .recomputing(recompute)
                .withReport(!noReport);
    }
}
