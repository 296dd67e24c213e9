package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.internal.Tables;

/**
 * Which column of a table has which role: as the user said, or else as its name says.
 *
 * @param evaluations whether the rows are evaluations, and not recommendations
 * @param state the column that says whether an evaluation came to its end
 */
record Layout(
        Optional<Column> problem,
        Optional<Column> solver,
        Optional<Column> run,
        Optional<Column> budget,
        Optional<Column> sampleSize,
        Optional<Column> objective,
        Optional<Column> state,
        List<Column> x,
        boolean evaluations,
        boolean optuna) {
    private static final List<String> SURE_RUNS = List.of("macroreplication", "macrorep", "run", "run_id", "mrep");
    private static final List<String> NUMBERINGS =
            List.of("number", "evaluation", "eval", "trial", "trial_number", "trial_id");

    /** Finds the columns, or refuses with all that is missing and the options that supply it. */
    static Layout of(Table table, ImportOptions options) {
        ColumnMap map = options.columns();
        if (!table.hasHeader()) {
            throw new InputException("it needs a header with the columns solver, macroreplication, budget and x;"
                    + " if it has one, --header-row N and --delimiter NAME help to find it");
        }
        List<Column> own = map.has(Role.X) ? map.columns(Role.X, table) : Solutions.columns(table);
        boolean optuna = OptunaTable.matches(table) && (map.has(Role.X) || own.isEmpty());
        List<Column> x = optuna && own.isEmpty() ? OptunaTable.parameters(table) : own;
        Set<Column> taken = map.named(table);
        taken.addAll(x);
        Function<Role, Optional<Column>> find = role -> map.has(role)
                ? map.columns(role, table).stream().findFirst()
                : role.columnNames().stream()
                        .flatMap(name -> table.find(name).stream())
                        .filter(column -> !taken.contains(column))
                        .findFirst();
        Optional<Column> solver = find.apply(Role.SOLVER);
        Optional<Column> sampleSize = find.apply(Role.SAMPLE_SIZE);
        if (sampleSize.isPresent() && !map.columns(Role.BUDGET, table).isEmpty()) {
            throw new InputException("--map: the budget is the sum of the sample sizes, so give only one of the two");
        }
        Optional<Column> named = sampleSize.isPresent()
                ? Optional.empty()
                : optuna && !map.has(Role.BUDGET) ? table.find("number") : find.apply(Role.BUDGET);
        Optional<Column> objective = optuna && !map.has(Role.OBJECTIVE)
                ? Optional.of(OptunaTable.objective(table))
                : find.apply(Role.OBJECTIVE);
        boolean suggestsEvaluations = objective.isPresent()
                && (map.has(Role.OBJECTIVE) || named.isEmpty() || countsEvaluations(named.get(), table));
        boolean evaluations = options.evaluations().orElse(suggestsEvaluations);
        Optional<Column> run = find.apply(Role.RUN)
                .filter(column -> map.has(Role.RUN)
                        || SURE_RUNS.stream().anyMatch(column::isCalled)
                        || !evaluations
                        || comesInBlocks(column, table));
        Optional<Column> budget = named;
        if (evaluations && budget.isEmpty() && sampleSize.isEmpty() && run.isEmpty() && !map.has(Role.BUDGET)) {
            // In logs that pandas has joined or sorted, the index is all that is left of the runs and their order.
            budget = table.indices().stream()
                    .reduce((outer, inner) -> inner)
                    .filter(index ->
                            LogCells.rows(table).skip(1).anyMatch(row -> index.value(row) < index.value(row - 1)));
        }
        Optional<Column> state =
                evaluations || optuna ? table.find("state").or(() -> table.find("status")) : Optional.empty();
        Layout layout = new Layout(
                find.apply(Role.PROBLEM), solver, run, budget, sampleSize, objective, state, x, evaluations, optuna);
        layout.requireComplete(table, options);
        return layout;
    }

    /** Returns the objective, if the best so far is taken by it. */
    Optional<Column> criterion() {
        return objective.filter(column -> evaluations);
    }

    /** Says whether the budget's column gives each evaluation a number, which may start at 0. */
    boolean numbersEvaluations() {
        return (evaluations || optuna)
                && budget.isPresent()
                && (budget.get().isUnnamed() || NUMBERINGS.stream().anyMatch(budget.get()::isCalled));
    }

    /** Returns the columns that have no role, but for those that Optuna always writes. */
    List<Column> unread(Table table) {
        Set<Column> read = new HashSet<>(x);
        Stream.of(problem, solver, run, budget, sampleSize, state, criterion())
                .forEach(column -> column.ifPresent(read::add));
        return Lists.filter(
                table.columns(), column -> !read.contains(column) && !(optuna && OptunaTable.wrote(column)));
    }

    /** Returns the roles that were told from names other than their own, as --map would give them. */
    List<String> guesses(ColumnMap map) {
        List<String> guesses = new ArrayList<>();
        new TreeMap<>(Map.of(
                        Role.SOLVER, solver,
                        Role.RUN, run.filter(column -> SURE_RUNS.stream().noneMatch(column::isCalled)),
                        Role.BUDGET, budget.filter(column -> !optuna)))
                .forEach((role, found) -> found.filter(column -> !map.has(role) && !column.isCalled(Names.of(role)))
                        .ifPresent(column -> guesses.add(Names.of(role) + "=" + column.name())));
        return guesses;
    }

    // A column that is called budget belongs to recommendations, unless it goes 1, 2, 3 in every run.
    private static boolean countsEvaluations(Column budget, Table table) {
        if (budget.isCalled("number") || Stream.of(Role.COUNTERS.split(" ")).anyMatch(budget::isCalled)) {
            return true;
        }
        double[] values = LogCells.values(table, budget);
        return Arrays.stream(values).anyMatch(value -> value > 2)
                && IntStream.range(0, values.length)
                        .allMatch(row -> values[row] == 1 || (row > 0 && values[row] == values[row - 1] + 1));
    }

    // A seed or a replication may as well belong to one evaluation. It then changes with every row.
    private static boolean comesInBlocks(Column runs, Table table) {
        return LogCells.rows(table).skip(1).anyMatch(row -> runs.label(row).equals(runs.label(row - 1)));
    }

    private void requireComplete(Table table, ImportOptions options) {
        List<String> missing = new ArrayList<>();
        List<String> others = Tables.names(unread(table));
        if (solver.isEmpty() && options.label().isEmpty() && !optuna) {
            missing.add("the solver: name it with --label NAME, or its column with --map solver=COLUMN");
        }
        if (x.isEmpty()) {
            missing.add("the solution, as it has neither x nor x1, x2 and so on: give --map x=COLUMN,COLUMN,...");
        }
        if (evaluations && objective.isEmpty()) {
            missing.add("the objective, by which the best so far is taken: give --map objective=COLUMN");
        }
        if (!evaluations && budget.isEmpty() && sampleSize.isEmpty()) {
            String hint = others.isEmpty()
                    ? ""
                    : " (" + Names.unknown("column", "budget", others).getMessage() + ")";
            missing.add("the budget: give --map budget=COLUMN, or for a log of every evaluation --map objective=COLUMN"
                    + hint);
        }
        if (missing.isEmpty()) {
            return;
        }
        String assumed = run.isEmpty() ? "\nAll rows would be one run; --map run=COLUMN names a column of runs." : "";
        if (criterion().isPresent()) {
            Optional<String> spent = budget.or(() -> sampleSize).map(column -> "'" + column.name() + "'");
            assumed += "\nThe best so far would be taken by '"
                    + criterion().get().name() + "', with the budget from " + spent.orElse("the count of rows")
                    + "; --map objective=COLUMN and --map budget=COLUMN name others.";
        }
        throw new InputException("it has no column for\n  " + String.join("\n  ", missing) + assumed);
    }
}
