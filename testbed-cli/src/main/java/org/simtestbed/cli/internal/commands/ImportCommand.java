package org.simtestbed.cli.internal.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.cli.internal.console.Interruption;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.cli.internal.options.PluginFlags;
import org.simtestbed.cli.internal.options.RunFlags;
import org.simtestbed.cli.internal.options.TableInput;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.text.Names;
import org.simtestbed.problem.Sense;
import org.simtestbed.study.Study;
import org.simtestbed.study.experiment.ImportLog;
import org.simtestbed.study.experiment.RunExperiment;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code import}. */
@Command(
        description = {
            "Post-replicate and compare the recommendations that other tools made.",
            "It reads a table with the columns solver, macroreplication, budget, and x or x1, x2 and so on;"
                    + " a log of every evaluation; SimOpt's results log; Optuna's trials; and IOHprofiler's .dat."
        })
public final class ImportCommand implements Action {
    private enum Rows {
        RECOMMENDATIONS,
        EVALUATIONS
    }

    @Mixin
    private TableInput input = new TableInput();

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

    @Option(names = "--problem", paramLabel = "ID", description = "The problem, unless a column names it.")
    private @Nullable String problem;

    @Option(names = "--solver", split = ",", paramLabel = "ID", description = "Solvers to run beside those imported.")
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
    private RunFlags running = new RunFlags();

    @Mixin
    private PluginFlags plugins = new PluginFlags();

    @Override
    public int run(Terminal terminal) {
        ImportLog log = ImportLog.of(input.source(terminal), plugins.catalog())
                .factors(running.overrides())
                .solvers(solvers)
                .replicationsPerEvaluation(replicationsPerEvaluation)
                .truncating(truncate);
        for (String assignment : columns) {
            if (assignment.indexOf('=') < 1) {
                throw new InputException("--map: expected ROLE=COLUMN, but found '" + assignment + "'");
            }
            Setting column = Setting.parse(assignment);
            log.map(column.name(), column.text());
        }
        Optional.ofNullable(problem).ifPresent(log::problem);
        Optional.ofNullable(file).ifPresent(log::experiment);
        Optional.ofNullable(label).ifPresent(log::label);
        Optional.ofNullable(macroreplications).ifPresent(log::macroreplications);
        if (rows != null) {
            log.evaluations(Names.constant("kind of rows", rows, Rows.class) == Rows.EVALUATIONS);
        }
        if (direction != null) {
            log.direction(Names.constant("direction", direction, Sense.class));
        }
        Study study = running.study(terminal);
        RunExperiment experiment = running.prepare(log.read(study));
        return terminal.show(
                Interruption.cancelling(study, terminal, () -> experiment.run(study)), running.wantsJson());
    }
}
