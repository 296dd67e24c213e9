package org.simtestbed.cli.internal.histories;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.experiment.ImportedRun;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Numbers;
import org.simtestbed.problem.Definition;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.table.internal.Column;
import org.simtestbed.table.internal.Table;

/** A table of recommendations, as problems and solvers that an experiment can take. */
public final class HistoryTable {
    private static final double LARGEST_WHOLE = 0x1p53;

    private record Pair(String problem, String solver) {}

    private final Map<String, ProblemEntry> problems = new LinkedHashMap<>();
    private final Map<Pair, NavigableMap<Long, RecordedRun>> runs = new LinkedHashMap<>();
    private final Remarks remarks = new Remarks();
    private final List<String> unread;
    private final List<SolverEntry> solvers = new ArrayList<>();
    private final int macroreplications;

    /**
     * Reads and checks every row.
     *
     * @param problemOf gives the problem for a cell of the column {@code problem}, or for the lack of that column
     * @param wanted the number of runs to take of each solver; without it, all must have the same
     * @param truncate whether rows past the budget are left out, and not refused
     */
    public HistoryTable(
            Table table, Function<Optional<String>, ProblemEntry> problemOf, OptionalInt wanted, boolean truncate) {
        if (!table.hasHeader()) {
            throw new InputException("it needs a header with the columns solver, macroreplication, budget and x");
        }
        Optional<Column> problemColumn = table.find("problem");
        Column solverColumn = required(table, "solver");
        Column runColumn = table.find("macroreplication")
                .or(() -> table.find("macrorep"))
                .or(() -> table.find("run"))
                .orElseGet(() -> table.column("macroreplication"));
        Column budgetColumn = required(table, "budget");
        Solutions solutions = new Solutions(table);
        Map<Optional<String>, ProblemEntry> known = new HashMap<>();
        Set<String> solverNames = new HashSet<>();
        for (int row = 0; row < table.rowCount(); row++) {
            int index = row;
            Optional<String> cell =
                    problemColumn.map(column -> label(column.texts().get(index)));
            String solver = label(solverColumn.texts().get(row));
            double number = runColumn.numbers()[row];
            double budget = budgetColumn.numbers()[row];
            try {
                ProblemEntry problem = known.computeIfAbsent(cell, problemOf);
                problems.putIfAbsent(problem.label(), problem);
                if (solverNames.add(solver) && solverNames.size() > Limits.MOST_ENTRIES) {
                    throw Limits.passed("the table", Limits.MOST_ENTRIES, "solver");
                }
                double[] x = solutions.at(row, problem.definition().domain().dimension());
                runs.computeIfAbsent(new Pair(problem.label(), solver), pair -> new TreeMap<>())
                        .computeIfAbsent(whole(runColumn, number), run -> new RecordedRun(new ArrayList<>()))
                        .rows()
                        .add(new RecordedRun.Row(table.line(row), new Recommendation(whole(budgetColumn, budget), x)));
            } catch (InputException e) {
                throw problemColumn.isEmpty() && known.isEmpty() ? e : e.at("row " + table.line(row));
            }
        }
        List<Column> read = new ArrayList<>(solutions.columns());
        read.addAll(List.of(solverColumn, runColumn, budgetColumn, problemColumn.orElse(solverColumn)));
        unread = table.columns().stream()
                .filter(column -> !read.contains(column))
                .map(Column::name)
                .toList();
        countFromZero();
        macroreplications = wanted.orElseGet(this::commonCount);
        replay(truncate);
    }

    public List<ProblemEntry> problems() {
        return List.copyOf(problems.values());
    }

    public List<SolverEntry> solvers() {
        return List.copyOf(solvers);
    }

    public int macroreplications() {
        return macroreplications;
    }

    /** Returns what was changed, assumed or passed over. */
    public List<String> remarks() {
        return Stream.concat(
                        remarks.sentences().stream(),
                        unread.isEmpty() ? Stream.empty() : Stream.of("columns not read: " + String.join(", ", unread)))
                .toList();
    }

    // Beside solvers that count from 0, one that starts at 1 and ends no later merely lacks its run 0.
    private void countFromZero() {
        long last = runs.values().stream()
                .filter(numbered -> numbered.firstKey() == 0)
                .mapToLong(NavigableMap::lastKey)
                .max()
                .orElse(0);
        runs.replaceAll((pair, numbered) -> {
            if (numbered.firstKey() == 0 || numbered.lastKey() <= last) {
                return numbered;
            }
            NavigableMap<Long, RecordedRun> shifted = new TreeMap<>();
            numbered.forEach((number, run) -> {
                shifted.put(number - 1, run);
                remarks.add(
                        "run",
                        "counted from 1, now counted from 0",
                        run.rows().get(0).line());
            });
            return shifted;
        });
    }

    private int commonCount() {
        String remedy = "; with --macroreplications N the first N are taken, and any that is missing counts as failed";
        Map.Entry<Pair, NavigableMap<Long, RecordedRun>> most = Collections.max(
                runs.entrySet(),
                Comparator.comparingInt(entry -> entry.getValue().size()));
        runs.forEach((pair, numbered) -> {
            long expected = 0;
            for (Map.Entry<Long, RecordedRun> run : numbered.entrySet()) {
                if (run.getKey() != expected++) {
                    throw new InputException(
                            "row " + run.getValue().rows().get(0).line() + ": " + name(pair)
                                    + " lacks the run before this one, as runs are numbered on from 0 or 1" + remedy);
                }
            }
            if (numbered.size() < most.getValue().size()) {
                throw new InputException(name(pair) + " has " + Numbers.count(numbered.size(), "run") + " (from row "
                        + numbered.firstEntry().getValue().rows().get(0).line() + "), but " + name(most.getKey())
                        + " has " + most.getValue().size() + remedy);
            }
        });
        return most.getValue().size();
    }

    private void replay(boolean truncate) {
        Map<String, List<ImportedRun>> bySolver = new LinkedHashMap<>();
        runs.forEach((pair, numbered) -> {
            Definition problem =
                    Objects.requireNonNull(problems.get(pair.problem())).definition();
            List<ImportedRun> imported = bySolver.computeIfAbsent(pair.solver(), solver -> new ArrayList<>());
            numbered.forEach((number, run) -> {
                if (number < macroreplications) {
                    imported.add(new ImportedRun(
                            pair.problem(), number.intValue(), run.history(problem, truncate, remarks)));
                } else {
                    remarks.add(
                            "run",
                            "past --macroreplications, left out",
                            run.rows().get(0).line());
                }
            });
        });
        bySolver.forEach((solver, histories) -> solvers.add(SolverEntry.imported(solver, histories)));
    }

    private String name(Pair pair) {
        return pair.solver() + (problems.size() > 1 ? " on " + pair.problem() : "");
    }

    private static Column required(Table table, String name) {
        return table.find(name).orElseGet(() -> table.column(name));
    }

    private static long whole(Column column, double value) {
        if (value >= LARGEST_WHOLE) {
            throw new InputException(column.name() + " is too large; the limit is " + ((long) LARGEST_WHOLE - 1));
        }
        if (value < 0 || value != Math.rint(value)) {
            throw new InputException(
                    column.name() + " must be a whole number of at least 0, but is " + Numbers.exact(value));
        }
        return (long) value;
    }

    // Our own files put an apostrophe before what a spreadsheet would run.
    private static String label(String cell) {
        return cell.replace('\u00A0', ' ').replaceFirst("^'(?= *[-=+@])", "");
    }
}
