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
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Names;
import org.simtestbed.plots.Report;
import org.simtestbed.plots.ReportPlan;
import org.simtestbed.store.ReportRequest;
import org.simtestbed.store.ResultsFolder;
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
                        given("macroreplications", macroreplications),
                        given("postreplications", postreplications),
                        given("seed", seed))
                .flatMap(List::stream)
                .toList()) {
            experiment = experiment.with(setting);
        }
        Manifest manifest = experiment.plan();
        ReportPlan plan = new ReportPlan(source.report(), manifest);
        Path folder = out != null
                ? out
                : Path.of("results", Names.slug(file != null ? ExperimentFile.stem(file) : manifest.name()));
        ResultsFolder store = ResultsFolder.at(folder).warning(warning -> terminal.tell("warning: " + warning));
        store.requireRoomFor(manifest);
        Outputs.tellSome(
                terminal,
                manifest.skipped().stream()
                        .map(pair -> "skipped: " + pair.solver() + " on " + pair.problem() + ": " + pair.reason())
                        .toList(),
                "experiment.json");
        boolean same = store.holds(manifest, plan.completed());
        ProgressMeter progress = new ProgressMeter(terminal, System::nanoTime);
        Results results = store.run(experiment, plan.completed(), progress);
        if (noReport && (!same || progress.computed() > 0)) {
            Report.remove(folder);
        }
        Outputs outputs = new Outputs(terminal, results, plan, folder);
        return outputs.summarize(outputs.write(!noReport, threads.count()), !noReport, json);
    }

    private ExperimentFile source() {
        Catalog catalog = plugins.catalog();
        List<Setting> overrides = Stream.concat(
                        Action.settings("--set", problemSettings).stream(), given("budget", budget).stream())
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

    private static List<Setting> given(String name, @Nullable String value) {
        return value == null ? List.of() : List.of(new Setting(name, value));
    }
}
