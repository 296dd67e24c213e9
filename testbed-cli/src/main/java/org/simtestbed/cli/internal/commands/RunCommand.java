package org.simtestbed.cli.internal.commands;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.cli.internal.console.Interruption;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.Flags;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.cli.internal.options.RunFlags;
import org.simtestbed.cli.internal.spark.EngineFlags;
import org.simtestbed.cli.internal.spark.SparkInstallation;
import org.simtestbed.cli.internal.spark.SparkSubmit;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.study.Result;
import org.simtestbed.study.Study;
import org.simtestbed.study.experiment.ExperimentFile;
import org.simtestbed.study.experiment.RunExperiment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code run}. */
@Command(
        description = {
            "Run an experiment, analyse it and write its report.",
            "On a folder with results it computes only what is missing."
        })
public final class RunCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "EXPERIMENT", description = "A YAML or JSON file.")
    private @Nullable Path file;

    @Option(names = "--problem", arity = "1..*", split = ",", paramLabel = "ID", description = "Problems, if no file.")
    private List<String> problems = new ArrayList<>();

    @Option(names = "--solver", arity = "1..*", split = ",", paramLabel = "ID", description = "Solvers, if no file.")
    private List<String> solvers = new ArrayList<>();

    @Option(names = "--solver-set", paramLabel = "NAME=VALUE", description = "A factor of every solver in --solver.")
    private List<String> solverSettings = new ArrayList<>();

    @Option(
            names = "--macroreplications",
            paramLabel = "N",
            description = "Runs of each solver on each problem (10), or auto: until the comparisons are settled.")
    private @Nullable String macroreplications;

    @Option(names = "--max-macroreplications", paramLabel = "N", description = "Where auto stops at the latest (160).")
    private @Nullable String mostMacroreplications;

    @Mixin
    private RunFlags running = new RunFlags();

    @Option(names = "--dry-run", description = "Estimate time and disk space from a short pilot; write nothing.")
    private boolean dryRun;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Compute only part I of N, for 'merge'. I counts from 1, and 0 stands for N.")
    private @Nullable String shardText;

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Mixin
    private EngineFlags engine = new EngineFlags();

    private Supplier<List<String>> arguments = List::of;

    @Override
    public void addOptions(CommandSpec command) {
        arguments = () -> command.root().commandLine().getParseResult().originalArgs();
    }

    @Override
    public int run(Terminal terminal) {
        String part = shardText;
        Shard shard = part == null ? Shard.WHOLE : Flags.at("--shard", () -> Shard.parse(part));
        EngineFlags.Spark spark = engine.spark().orElse(null);
        ExperimentFile source = source();
        for (Setting setting : Lists.concat(
                Flags.given("macroreplications", macroreplications),
                Flags.given("max_macroreplications", mostMacroreplications))) {
            source = source.with(source.experiment().with(setting));
        }

        RunExperiment experiment = running.prepare(source);
        Study study = running.study(terminal);
        if (dryRun) {
            return terminal.show(experiment.dryRun(study, shard.number(), shard.count()), running.wantsJson());
        }
        if (spark != null && spark.isDriver()) {
            experiment.onSpark(Lists.map(
                    spark.settings().entrySet(), setting -> new Setting(setting.getKey(), setting.getValue())));
        } else if (spark != null && experiment.lacksRuns(study, shard.number(), shard.count())) {
            return submit(terminal, spark);
        }
        Supplier<Result> work = () -> shard.equals(Shard.WHOLE)
                ? experiment.run(study)
                : experiment.runShard(study, shard.number(), shard.count());
        return terminal.show(Interruption.cancelling(study, terminal, work), running.wantsJson());
    }

    private int submit(Terminal terminal, EngineFlags.Spark spark) {
        if (file != null && !Files.isRegularFile(file)) {
            throw new InputException(file + ": Spark's driver reads the experiment again, so it must be a plain file");
        }
        Map<String, String> environment = System.getenv();
        return new SparkSubmit(terminal, SparkInstallation.find(environment), SparkInstallation.jar(), environment)
                .run(spark.settings(), arguments.get());
    }

    private ExperimentFile source() {
        Catalog catalog = plugins.catalog();
        List<Setting> overrides = running.overrides();
        if (file != null) {
            if (!problems.isEmpty() || !solvers.isEmpty() || !solverSettings.isEmpty()) {
                throw new InputException("give either an experiment file or --problem and --solver, not both");
            }
            return ExperimentFile.read(file, catalog, overrides);
        }
        if (problems.isEmpty() || solvers.isEmpty()) {
            throw new InputException(
                    "give an experiment file, or both --problem and --solver; 'testbed list' shows the ids");
        }
        List<ProblemEntry> problemEntries = Lists.map(problems, id -> catalog.problem(id, overrides));
        List<SolverEntry> solverEntries =
                Lists.map(solvers, id -> catalog.solver(id, Flags.settings("--solver-set", solverSettings)));
        return ExperimentFile.of(problemEntries, solverEntries, catalog);
    }
}
