package org.simtestbed.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.study.internal.file.ExperimentFile;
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
final class RunCommand implements Action {
    @Parameters(arity = "0..1", paramLabel = "EXPERIMENT", description = "A YAML or JSON file.")
    private @Nullable Path file;

    @Option(
            names = "--problem",
            arity = "1..*",
            split = ",",
            paramLabel = "ID",
            description = "Problems, in place of a file.")
    private List<String> problems = new ArrayList<>();

    @Option(
            names = "--solver",
            arity = "1..*",
            split = ",",
            paramLabel = "ID",
            description = "Solvers, in place of a file.")
    private List<String> solvers = new ArrayList<>();

    @Option(
            names = "--solver-set",
            paramLabel = "NAME=VALUE",
            description = "A factor of every solver given by --solver.")
    private List<String> solverSettings = new ArrayList<>();

    @Option(names = "--macroreplications", paramLabel = "N", description = "Runs of each solver on each problem (10).")
    private @Nullable String macroreplications;

    @Mixin
    private Running running = new Running();

    @Option(
            names = "--dry-run",
            description = "Show the plan, with time and disk space from a short pilot; write nothing.")
    private boolean dryRun;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Compute only part I of N, for 'merge'. I counts from 1, and 0 stands for N.")
    private @Nullable String shardText;

    @Mixin
    private Plugins plugins = new Plugins();

    @Mixin
    private EngineOptions engine = new EngineOptions();

    private Supplier<List<String>> arguments = List::of;

    @Override
    public void addOptions(CommandSpec command) {
        arguments = () -> command.root().commandLine().getParseResult().originalArgs();
    }

    @Override
    public int run(Terminal terminal) {
        String part = shardText;
        Shard shard = part == null ? Shard.WHOLE : Action.at("--shard", () -> Shard.parse(part));
        EngineOptions.Spark spark = engine.spark().orElse(null);
        ExperimentFile source = source();
        if (macroreplications != null) {
            source = source.with(source.experiment().with(new Setting("macroreplications", macroreplications)));
        }
        String name =
                file != null ? ExperimentFile.stem(file) : source.experiment().name();
        Computation computation = running.prepare(terminal, source, running.folder(name));
        if (dryRun) {
            return computation.rehearse(shard, running.wantsJson());
        }
        if (spark != null && spark.cluster().isPresent()) {
            computation.on(spark.cluster()
                    .get()
                    .engine(spark.settings(), source.plugins(), running.threads(), terminal::tell));
        } else if (spark != null && computation.lacksRuns(shard)) {
            return submit(terminal, spark);
        }
        return shard.equals(Shard.WHOLE)
                ? running.complete(computation)
                : computation.completeShard(shard, running.wantsJson());
    }

    private int submit(Terminal terminal, EngineOptions.Spark spark) {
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
        List<ProblemEntry> problemEntries =
                problems.stream().map(id -> catalog.problem(id, overrides)).toList();
        List<SolverEntry> solverEntries = solvers.stream()
                .map(id -> catalog.solver(id, Action.settings("--solver-set", solverSettings)))
                .toList();
        String name = solverEntries.stream().map(SolverEntry::label).collect(Collectors.joining(", ")) + " on "
                + problemEntries.stream().map(ProblemEntry::label).collect(Collectors.joining(", "));
        return new ExperimentFile(
                Experiment.of(problemEntries).solvers(solverEntries).named(name),
                ReportRequest.DEFAULT,
                catalog.plugins());
    }
}
