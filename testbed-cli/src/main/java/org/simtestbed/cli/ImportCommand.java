package org.simtestbed.cli;

import java.io.IOException;
import java.io.InputStream;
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
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.store.ManifestFile;
import org.simtestbed.internal.store.ReportRequest;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Sense;
import org.simtestbed.study.internal.file.ExperimentFile;
import org.simtestbed.study.internal.histories.Histories;
import org.simtestbed.study.internal.logs.ColumnMap;
import org.simtestbed.study.internal.logs.ImportOptions;
import org.simtestbed.study.internal.logs.Problems;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command {@code import}. */
@Command(
        description = {
            "Post-replicate and compare the recommendations that other tools made.",
            "It reads a table with the columns solver, macroreplication, budget, and x or x1, x2 and so on;"
                    + " a log of every evaluation; SimOpt's results log; Optuna's trials; and IOHprofiler's .dat."
        })
final class ImportCommand implements Action {
    private static final String STANDARD_INPUT = "-";

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A log as text; - or nothing for standard input.")
    private Path log = Path.of(STANDARD_INPUT);

    @Mixin
    private TableOptions table = new TableOptions();

    @Option(
            names = "--map",
            paramLabel = "ROLE=COLUMN",
            description = "The column for solver, run, budget, x (one, or several in order), objective, problem or"
                    + " sample_size. ROLE= says that there is none.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--label", paramLabel = "NAME", description = "The name of the log's one solver.")
    private @Nullable String label;

    @Option(
            names = "--rows",
            paramLabel = "KIND",
            description = "If it is not clear: recommendations, or evaluations of which the best so far is taken.")
    private @Nullable String rows;

    @Option(
            names = "--direction",
            paramLabel = "SENSE",
            description = "minimize or maximize the log's objective; by default as the problem does.")
    private @Nullable String direction;

    @Option(
            names = "--replications-per-evaluation",
            paramLabel = "N",
            description = "Multiplies the budgets of a log that counts evaluations (1).")
    private int replicationsPerEvaluation = 1;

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
        Histories histories = read(terminal, new Problems(catalog, overrides, given, source.isPresent()));

        String name = ExperimentFile.stem(Path.of(logName()));
        Experiment base = source.map(ExperimentFile::experiment)
                .orElseGet(() -> Experiment.of(histories.problems()).named(name));
        Experiment experiment = base.solvers(allSolvers(histories, base, catalog, terminal))
                .macroreplications(histories.macroreplications());
        Path folder = running.folder(name);
        requireNoOwnResults(folder);
        return running.complete(running.prepare(
                terminal,
                source.orElseGet(() -> new ExperimentFile(experiment, ReportRequest.DEFAULT, catalog.plugins()))
                        .with(experiment),
                folder));
    }

    private Histories read(Terminal terminal, Problems problems) {
        ImportOptions options = options();
        TableReader reader = table.reader();
        if (isStandardInput() && terminal.interactive()) {
            terminal.tell("Reading the log from standard input");
        }
        return Action.at(logName(), () -> {
            try (InputStream in = isStandardInput() ? terminal.in() : Files.newInputStream(log)) {
                return Histories.read(in, reader, problems, options, note -> terminal.tell("note: " + note));
            } catch (IOException e) {
                throw new InputException(FileAccess.reason(e), e);
            }
        });
    }

    private boolean isStandardInput() {
        return log.toString().equals(STANDARD_INPUT);
    }

    private String logName() {
        return isStandardInput() ? "standard input" : log.toString();
    }

    private ImportOptions options() {
        return new ImportOptions(
                Action.at("--map", () -> new ColumnMap(columns)),
                Optional.ofNullable(label).map(String::strip),
                Optional.ofNullable(rows).map(word -> Names.constant("kind of rows", word, ImportOptions.Rows.class)),
                Optional.ofNullable(direction).map(word -> Names.constant("direction", word, Sense.class)),
                Action.atLeast(1, "--replications-per-evaluation", replicationsPerEvaluation),
                macroreplications == null
                        ? OptionalInt.empty()
                        : OptionalInt.of(Action.atLeast(1, "--macroreplications", macroreplications)),
                truncate);
    }

    private List<SolverEntry> allSolvers(Histories histories, Experiment base, Catalog catalog, Terminal terminal) {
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
