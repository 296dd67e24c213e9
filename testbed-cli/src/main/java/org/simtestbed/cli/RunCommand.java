package org.simtestbed.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.cli.file.ExperimentFile;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Names;
import org.simtestbed.store.ReportRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A factor of every problem.")
    private List<String> problemSettings = new ArrayList<>();

    @Option(
            names = "--solver-set",
            paramLabel = "NAME=VALUE",
            description = "A factor of every solver given by --solver.")
    private List<String> solverSettings = new ArrayList<>();

    @Option(names = "--macroreplications", paramLabel = "N", description = "Runs of each solver on each problem (10).")
    private @Nullable String macroreplications;

    @Option(
            names = "--postreplications",
            paramLabel = "N",
            description = "Fresh replications at each recommendation (100).")
    private @Nullable String postreplications;

    @Option(
            names = "--budget",
            paramLabel = "N",
            description = "Replications for each run, in place of each problem's own.")
    private @Nullable String budget;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the random streams (0).")
    private @Nullable String seed;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The results folder; by default results/ and the experiment's file name.")
    private @Nullable Path out;

    @Mixin
    private Threads threads = new Threads();

    @Option(names = "--no-report", description = "Write the CSV files only.")
    private boolean noReport;

    @Option(names = "--json", description = "Print the summary as JSON.")
    private boolean json;

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        ExperimentFile source = source();
        Experiment experiment = source.experiment().threads(threads.count());
        for (Setting setting : Stream.of(
                        Action.given("macroreplications", macroreplications),
                        Action.given("postreplications", postreplications),
                        Action.given("seed", seed))
                .flatMap(List::stream)
                .toList()) {
            experiment = experiment.with(setting);
        }
        Path folder = out != null
                ? out
                : Path.of(
                        "results",
                        Names.slug(
                                file != null
                                        ? ExperimentFile.stem(file)
                                        : experiment.plan().name()));
        return Outputs.run(
                terminal, new ExperimentFile(experiment, source.report()), folder, threads.count(), !noReport, json);
    }

    private ExperimentFile source() {
        Catalog catalog = plugins.catalog();
        List<Setting> overrides = Stream.concat(
                        Action.settings("--set", problemSettings).stream(), Action.given("budget", budget).stream())
                .toList();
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
                Experiment.of(problemEntries).solvers(solverEntries).named(name), ReportRequest.DEFAULT);
    }
}
