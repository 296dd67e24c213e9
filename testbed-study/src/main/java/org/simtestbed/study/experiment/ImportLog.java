package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.simtestbed.InputException;
import org.simtestbed.experiment.Catalog;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.problem.Sense;
import org.simtestbed.study.Listener;
import org.simtestbed.study.Study;
import org.simtestbed.study.TableSource;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.Tables;
import org.simtestbed.study.internal.file.ExperimentDocument;
import org.simtestbed.study.internal.histories.Histories;
import org.simtestbed.study.internal.logs.ColumnMap;
import org.simtestbed.study.internal.logs.ImportOptions;
import org.simtestbed.study.internal.logs.Problems;

/**
 * Reads the recommendations that another tool has logged: {@code testbed import}. That gives an experiment whose solvers
 * replay them, for {@link RunExperiment} to post-replicate and compare.
 */
public final class ImportLog {
    private final TableSource log;
    private final Catalog catalog;
    private final List<Setting> columns = new ArrayList<>();
    private List<Setting> overrides = List.of();
    private List<String> solvers = List.of();
    private Optional<String> problem = Optional.empty();
    private Optional<Path> file = Optional.empty();
    private Optional<String> label = Optional.empty();
    private Optional<Boolean> evaluations = Optional.empty();
    private Optional<Sense> direction = Optional.empty();
    private OptionalInt macroreplications = OptionalInt.empty();
    private int replicationsPerEvaluation = 1;
    private boolean truncate;

    private ImportLog(TableSource log, Catalog catalog) {
        this.log = log;
        this.catalog = catalog;
    }

    /** Takes a log of runs on problems of a catalogue. */
    public static ImportLog of(TableSource log, Catalog catalog) {
        return new ImportLog(log, catalog);
    }

    /** Names the problem by its id, for a log without a column of problems. */
    public ImportLog problem(String id) {
        problem = Optional.of(id);
        return this;
    }

    /** Names an experiment file that gives the problems by label, further solvers and all settings. */
    public ImportLog experiment(Path path) {
        file = Optional.of(path);
        return this;
    }

    /** Sets factors of every problem, whatever the log says. */
    public ImportLog factors(List<Setting> settings) {
        overrides = List.copyOf(settings);
        return this;
    }

    /** Names solvers to run beside the imported ones, by their ids. */
    public ImportLog solvers(List<String> ids) {
        solvers = List.copyOf(ids);
        return this;
    }

    /** Names the column for solver, run, budget, x, objective, problem or sample_size. An empty name says there is none. */
    public ImportLog map(String role, String column) {
        columns.add(new Setting(role, column));
        return this;
    }

    /** Names the log's one solver. */
    public ImportLog label(String name) {
        label = Optional.of(name.strip());
        return this;
    }

    /** Says whether the rows are evaluations, of which the best so far is taken, or recommendations. */
    public ImportLog evaluations(boolean all) {
        evaluations = Optional.of(all);
        return this;
    }

    /** Says which way the log's objective is better; by default as for the problem. */
    public ImportLog direction(Sense sense) {
        direction = Optional.of(sense);
        return this;
    }

    /** Multiplies the budgets of a log that counts evaluations. */
    public ImportLog replicationsPerEvaluation(int count) {
        replicationsPerEvaluation = Options.atLeast(1, "replications-per-evaluation", count);
        return this;
    }

    /** Takes so many runs of each solver. A missing one counts as failed. */
    public ImportLog macroreplications(int count) {
        macroreplications = OptionalInt.of(Options.atLeast(1, "macroreplications", count));
        return this;
    }

    /** Says whether to leave out the rows past the budget, which are otherwise refused. */
    public ImportLog truncating(boolean wanted) {
        truncate = wanted;
        return this;
    }

    /** Reads the log. The listener's notes say how it was understood. */
    public ExperimentFile read(Study study) {
        if (file.isPresent() && problem.isPresent()) {
            throw new InputException("give either --experiment or --problem, not both");
        }
        Optional<ExperimentFile> source = file.map(path -> ExperimentFile.read(path, catalog, overrides));
        List<ProblemEntry> given = source.isPresent()
                ? source.get().experiment().problemEntries()
                : problem.map(id -> List.of(catalog.problem(id, overrides))).orElse(List.of());
        Problems problems = new Problems(catalog, overrides, given, source.isPresent());
        ColumnMap map = Options.at("map", () -> new ColumnMap(columns));
        ImportOptions options = new ImportOptions(
                map, label, evaluations, direction, replicationsPerEvaluation, macroreplications, truncate);
        TableReader reader = Tables.reader(log.options());
        Tables.Reading<Histories> reading = in -> Histories.read(in, reader, problems, options, study.listener()::note);
        Histories histories = study.call(() -> Tables.naming(log.name(), () -> Tables.open(log, reading)));
        String name = ExperimentDocument.stem(log.name());
        ExperimentFile base = source.orElseGet(
                () -> ExperimentFile.of(Experiment.of(histories.problems()).named(name), catalog));
        return base.withFolderName(name)
                .with(base.experiment()
                        .solvers(allSolvers(histories, base.experiment(), study.listener()))
                        .macroreplications(histories.macroreplications()));
    }

    private List<SolverEntry> allSolvers(Histories histories, Experiment base, Listener listener) {
        List<SolverEntry> all = new ArrayList<>(histories.solvers());
        Set<String> imported = all.stream().map(SolverEntry::label).collect(Collectors.toSet());
        for (SolverEntry solver : base.solverEntries()) {
            if (imported.contains(solver.label())) {
                listener.note(solver.label() + " is taken from the table, and not run");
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
}
