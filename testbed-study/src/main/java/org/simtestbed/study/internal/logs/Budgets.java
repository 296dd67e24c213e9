package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.study.internal.Tables;

/** Works out the budget that each row of a table had spent, and the runs of a table that does not name them. */
record Budgets(Layout layout, Table table, ColumnMap map, Remarks remarks) {
    /** Takes rows with their budgets as they are written; without a column of budgets, with their sample sizes. */
    List<Log.Row> settle(List<Log.Row> written) {
        List<Log.Row> rows = written;
        if (layout.run().isEmpty()) {
            rows = groups(written).stream()
                    .flatMap(pair -> splitIntoRuns(pair).stream())
                    .toList();
            remarks.say(
                    rows.stream().allMatch(row -> row.run().equals("0"))
                            ? "it has no column of runs, so each solver has one run; --map run=COLUMN names one"
                            : "it has no column of runs, so a new run starts wherever the budget starts again");
        }
        Collection<List<Log.Row>> runs = groups(rows);
        if (layout.budget().isEmpty() && layout.sampleSize().isEmpty() && !map.has(Role.BUDGET)) {
            requireNoOtherBudget(runs);
            remarks.say("it has no column of budgets, so each row counts as one evaluation");
        }
        boolean fromZero = layout.optuna() || rows.stream().anyMatch(row -> row.budget() == 0);
        return runs.stream().flatMap(run -> spent(run, fromZero).stream()).toList();
    }

    private List<Log.Row> spent(List<Log.Row> run, boolean fromZero) {
        if (layout.budget().isPresent() && !layout.numbersEvaluations()) {
            requireRising(run);
            return run;
        }
        List<Log.Row> rows = new ArrayList<>();
        long before = layout.budget().isPresent() && fromZero ? 1 : 0;
        for (int k = 0; k < run.size(); k++) {
            Log.Row row = run.get(k);
            // Rows that share a number are the replications of one evaluation, and each takes its part.
            if (k > 0 && layout.budget().isEmpty()) {
                before += run.get(k - 1).budget();
            } else if (k > 0 && row.budget() == run.get(k - 1).budget()) {
                before++;
            }
            rows.add(row.at(Log.whole("the budget", (double) before + row.budget())));
        }
        return rows;
    }

    private void requireRising(List<Log.Row> run) {
        if (layout.evaluations()
                && run.size() > 2
                && run.stream().allMatch(row -> row.budget() == run.get(0).budget())) {
            String name = layout.budget().orElseThrow().name();
            throw Tables.wrongRow(
                    run.get(0).line(),
                    ": '" + name + "' is the same for all evaluations of"
                            + " this run, so it is not the budget spent so far; if it is the replications of each, give --map"
                            + " sample_size=" + name + ", and to count the rows, --map budget=");
        }
    }

    /** Starts a new run where the budget returns to its first value. Any other step back may be another run too. */
    private List<Log.Row> splitIntoRuns(List<Log.Row> rows) {
        if (layout.budget().isEmpty()) {
            return rows;
        }
        String name = layout.budget().get().name();
        List<Column> unread = layout.unread(table);
        boolean shuffled = layout.numbersEvaluations()
                && rows.stream().map(Log.Row::budget).distinct().count() == rows.size();
        List<Log.Row> split = new ArrayList<>(List.of(rows.get(0)));
        int run = 0;
        for (int k = 1; k < rows.size(); k++) {
            Log.Row row = rows.get(k);
            Log.Row previous = rows.get(k - 1);
            boolean again = row.budget() < previous.budget()
                    && row.budget() == rows.get(0).budget();
            boolean rises = row.budget() > previous.budget() || row.solution().equals(previous.solution());
            if (!rises && !shuffled && !map.has(Role.RUN) && !(again && unread.isEmpty())) {
                throw Tables.wrongRow(
                        row.line(),
                        ": '" + name
                                + "' does not rise here, so the table may hold several runs or solvers; name their column"
                                + " with --map run=COLUMN or --map solver=COLUMN"
                                + (unread.isEmpty()
                                        ? ""
                                        : ", such as " + unread.get(0).name())
                                + ", or give --map run= if there is none");
            }
            run += again ? 1 : 0;
            split.add(row.inRun(Integer.toString(run)));
        }
        return split;
    }

    // Recommendations whose budgets go by an unknown name would pass for evaluations, and come far too early.
    private void requireNoOtherBudget(Collection<List<Log.Row>> runs) {
        String remedy = "; name the column of budgets with --map budget=COLUMN, or count the rows with --map budget=";
        if (runs.size() > 1 && runs.stream().allMatch(run -> run.size() == 1)) {
            throw new InputException("it has one row for each run, and no budgets" + remedy);
        }
        Map<Integer, Integer> rowOfLine = new HashMap<>();
        IntStream.range(0, table.rowCount()).forEach(row -> rowOfLine.put(table.line(row), row));
        for (Column column : layout.unread(table)) {
            if (column.hasNumbers()) {
                double[] values = LogCells.values(table, column);
                ToDoubleFunction<Log.Row> value = row -> values[rowOfLine.getOrDefault(row.line(), 0)];
                double[] steps = runs.stream()
                        .map(run -> run.stream().mapToDouble(value).toArray())
                        .flatMapToDouble(run -> IntStream.range(1, run.length).mapToDouble(k -> run[k] - run[k - 1]))
                        .toArray();
                long budget =
                        runs.iterator().next().get(0).problem().definition().budget();
                if (Arrays.stream(values).allMatch(cell -> cell == Math.rint(cell) && cell <= budget)
                        && Arrays.stream(steps).allMatch(step -> step > 0)
                        && Arrays.stream(steps).anyMatch(step -> step > 1)) {
                    throw new InputException("'" + column.name() + "' rises like a budget" + remedy);
                }
            }
        }
    }

    private static Collection<List<Log.Row>> groups(List<Log.Row> rows) {
        Function<Log.Row, List<String>> run = row -> List.of(row.problem().label(), row.solver(), row.run());
        return rows.stream()
                .collect(Collectors.groupingBy(run, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
