package org.simtestbed.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.cli.internal.file.ExperimentFile;
import org.simtestbed.cli.internal.histories.HistoryTable;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.Names;
import org.simtestbed.problem.Problem;
import org.simtestbed.store.internal.ManifestFile;
import org.simtestbed.store.internal.ReportRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code import}. */
@Command(
        description = {
            "Post-replicate and compare the recommendations that other tools made.",
            "The table has the columns solver, macroreplication, budget, and x or x1, x2 and so on."
        })
final class ImportCommand implements Action {
    @Mixin
    private TableInput input = new TableInput();

    @Option(
            names = "--problem",
            paramLabel = "ID",
            description = "The problem, unless the table has a column of problems.")
    private @Nullable String problem;

    @Option(
            names = "--solver",
            split = ",",
            paramLabel = "ID",
            description = "Solvers to run beside the imported ones.")
    private List<String> solvers = new ArrayList<>();

    @Option(
            names = "--experiment",
            paramLabel = "FILE",
            description = "An experiment that gives the problems by label, further solvers and all settings.")
    private @Nullable Path file;

    @Option(
            names = "--macroreplications",
            paramLabel = "N",
            description = "Take the first N runs of each solver; a missing one counts as failed.")
    private @Nullable Integer macroreplications;

    @Option(names = "--truncate", description = "Leave out the rows past the budget, which are otherwise refused.")
    private boolean truncate;

    @Mixin
    private Running running = new Running();

    @Mixin
    private Plugins plugins = new Plugins();

    @Override
    public int run(Terminal terminal) {
        Catalog catalog = plugins.catalog();
        List<Setting> overrides = running.overrides();
        if (file != null && problem != null) {
            throw new InputException("give either --experiment or --problem, not both");
        }
        Optional<ExperimentFile> source =
                Optional.ofNullable(file).map(path -> ExperimentFile.read(path, catalog, overrides));
        List<ProblemEntry> given = source.map(read -> read.experiment().problemEntries())
                .orElseGet(() -> problem == null ? List.of() : List.of(catalog.problem(problem, overrides)));
        OptionalInt wanted = macroreplications == null
                ? OptionalInt.empty()
                : OptionalInt.of(Action.atLeast(1, "--macroreplications", macroreplications));
        HistoryTable histories = input.read(
                terminal,
                table -> new HistoryTable(table, cell -> problemOf(cell, given, catalog, overrides), wanted, truncate),
                "problem",
                "solver",
                "x");
        histories.remarks().forEach(remark -> terminal.tell("note: " + remark));

        String name = ExperimentFile.stem(Path.of(input.name()));
        Experiment experiment = source.map(ExperimentFile::experiment)
                .orElseGet(() -> Experiment.of(histories.problems()).named(name));
        experiment = experiment
                .solvers(allSolvers(histories, experiment, catalog, terminal))
                .macroreplications(histories.macroreplications());
        Path folder = running.folder(name);
        requireNoOwnResults(folder);
        ReportRequest report = source.map(ExperimentFile::report).orElse(ReportRequest.DEFAULT);
        return running.complete(running.prepare(
                terminal,
                new ExperimentFile(
                        experiment, report, source.map(ExperimentFile::plugins).orElse(catalog.plugins())),
                folder));
    }

    private static ProblemEntry problemOf(
            Optional<String> cell, List<ProblemEntry> given, Catalog catalog, List<Setting> overrides) {
        if (cell.isEmpty()) {
            if (given.size() != 1) {
                throw new InputException("it has no column 'problem', so name one problem with --problem");
            }
            return given.get(0);
        }
        try {
            return given.isEmpty()
                    ? catalog.problem(
                            Names.find("problem", cell.get(), catalog.problems(), Problem::id)
                                    .id(),
                            overrides)
                    : Names.find("problem", cell.get(), given, ProblemEntry::label);
        } catch (InputException e) {
            throw new InputException(
                    e.getMessage() + "\nProblems with labels or factors of their own come from --experiment FILE.", e);
        }
    }

    private List<SolverEntry> allSolvers(HistoryTable histories, Experiment base, Catalog catalog, Terminal terminal) {
        List<SolverEntry> all = new ArrayList<>(histories.solvers());
        Set<String> imported = all.stream().map(SolverEntry::label).collect(Collectors.toSet());
        for (SolverEntry solver : base.solverEntries()) {
            if (imported.contains(solver.label())) {
                terminal.tell("note: " + solver.label() + " is taken from the table, and not run");
            } else {
                all.add(solver);
            }
        }
        for (String id : solvers) {
            SolverEntry solver = catalog.solver(id, List.of());
            all.add(imported.contains(solver.label()) ? solver.labelled(solver.label() + " (run here)") : solver);
        }
        return all;
    }

    // The table may well be that folder's own recommendations.csv.
    private static void requireNoOwnResults(Path folder) {
        if (Files.exists(folder.resolve(ManifestFile.NAME))
                && ManifestFile.read(folder).manifest().solvers().stream()
                        .noneMatch(solver -> solver.id().equals(SolverEntry.IMPORTED))) {
            throw new InputException(
                    folder + " holds results that were not imported, and is left alone; choose another folder");
        }
    }
}
