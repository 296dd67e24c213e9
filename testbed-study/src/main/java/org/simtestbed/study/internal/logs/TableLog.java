package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.simtestbed.InputException;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.study.internal.Tables;

/** Reads a table of recommendations or of evaluations, whose columns a {@link Layout} finds. */
record TableLog(Table table, Layout layout, ImportOptions options, Remarks remarks) {
    private static final Pattern UNFINISHED = Pattern.compile(
            "(?i)(trialstate\\.)?(fail(ed|ure)?|pruned|running|waiting|pending|error|crashed|timeout|aborted|cancell?ed)");

    private static TableLog of(Table table, ImportOptions options, Remarks remarks) {
        table.remarks().forEach(remarks::say);
        return new TableLog(table, Layout.of(table, options), options, remarks);
    }

    static Log read(Table table, Problems problems, ImportOptions options, Remarks remarks) {
        TableLog all = of(table, options, remarks);
        // A few rows without a run are summaries. More mean that the column is not filled in, which is refused.
        return all.layout
                .run()
                .filter(run -> 2 * Collections.frequency(LogCells.texts(table, run), "") < table.rowCount())
                .map(run -> of(table.withoutRowsLacking(run), options, remarks))
                .orElse(all)
                .read(problems);
    }

    private Log read(Problems problems) {
        describeReading();
        List<Log.Row> rows = new Budgets(layout, table, options.columns(), remarks).settle(rows(problems));
        List<Column> unread = layout.unread(table);
        if (!unread.isEmpty()) {
            remarks.say("columns not read: " + String.join(", ", Tables.names(unread)));
        }
        return new Log(rows, layout.criterion().map(column -> new Log.Objective(column.name(), !layout.optuna())));
    }

    private void describeReading() {
        if (layout.optuna()) {
            remarks.say("read as Optuna's trials, with the variables in the order "
                    + String.join(", ", Tables.names(layout.x())));
        }
        List<String> guesses = layout.guesses(options.columns());
        if (!guesses.isEmpty()) {
            remarks.say("took the columns " + String.join(", ", guesses) + "; --map names others");
        }
        if (layout.evaluations()
                && layout.sampleSize().isEmpty()
                && layout.budget().filter(column -> column.isCalled("budget")).isEmpty()) {
            remarks.say(options.costOfEvaluation());
        }
        if (!layout.evaluations() && layout.objective().isPresent()) {
            remarks.say("took every row for a recommendation, whatever its '"
                    + layout.objective().get().name() + "'; --rows evaluations takes the best so far");
        }
    }

    /** Returns the rows with the budgets as they are written, or with their sample sizes. */
    private List<Log.Row> rows(Problems problems) {
        Optional<ProblemEntry> only = layout.problem().isPresent() ? Optional.empty() : Optional.of(problems.only());
        List<String> problemNames = labels(layout.problem(), "");
        List<String> solvers = labels(layout.solver(), options.label().orElse("Optuna"));
        List<String> runs = layout.run()
                .map(column -> LogCells.runs(table, column))
                .orElse(Collections.nCopies(table.rowCount(), "0"));
        Optional<Column> spent = layout.budget().or(layout::sampleSize);
        double[] budgets = spent.map(Column::numbers).orElse(new double[0]);
        double[] values = layout.criterion()
                .map(column -> LogCells.numbers(table, column))
                .orElseGet(() -> new double[table.rowCount()]);
        IntPredicate usable = usable(values);
        Solutions solutions = new Solutions(layout.x(), table);
        List<Log.Row> rows = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            int index = row;
            int line = table.line(row);
            if (runs.get(row).isEmpty()) {
                remarks.add("summary row", "without a run's number, left out", line);
                continue;
            }
            try {
                ProblemEntry problem = only.orElseGet(() -> problems.named(problemNames.get(index)));
                long budget = spent.map(column -> Log.whole(column.name(), budgets[index]))
                        .orElse(1L);
                double[] x = usable.test(row) ? solutions.at(row, problem) : new double[0];
                rows.add(new Log.Row(
                        line, problem, solvers.get(row), runs.get(row), new Recommendation(budget, x), values[row]));
            } catch (InputException e) {
                throw e.at("row " + line).onLine(line);
            }
        }
        return rows;
    }

    /** Returns the test for a row whose solution may be recommended, which remarks on those that fail it. */
    private IntPredicate usable(double[] values) {
        List<Column> constraints =
                layout.optuna() ? OptunaTable.startingWith(OptunaTable.CONSTRAINTS, table) : List.of();
        return row -> {
            String state = layout.state().map(column -> column.label(row)).orElse("");
            String lack;
            if (UNFINISHED.matcher(state).matches()) {
                lack = "marked " + state;
            } else if (Double.isNaN(values[row])) {
                lack = "without a finite objective";
            } else if (constraints.stream().anyMatch(column -> OptunaTable.violates(column.label(row)))) {
                lack = "with a constraint above 0";
            } else {
                return true;
            }
            remarks.add("row", lack + Log.NEVER_RECOMMENDED, table.line(row));
            return false;
        };
    }

    private List<String> labels(Optional<Column> column, String otherwise) {
        return column.map(LogCells::labels).orElse(Collections.nCopies(table.rowCount(), otherwise));
    }
}
