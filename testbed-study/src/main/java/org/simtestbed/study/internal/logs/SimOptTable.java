package org.simtestbed.study.internal.logs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.factor.Setting;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.solver.Recommendation;

/** Reads the table that SimOpt's {@code report_group_statistics} writes: a row for each run, with its last solution. */
final class SimOptTable {
    private static final String SOLVER = "SolverName";
    private static final String PROBLEM = "ProblemName";
    private static final String RUN = "MacroRep#";
    // Despite its name, it holds what the run recommended last.
    private static final String LAST = "Optimal Solution";

    /** A solver or a problem, with its factors. */
    private record Variant(String name, List<Setting> factors) {}

    private SimOptTable() {}

    static boolean matches(Table table) {
        return Stream.of(SOLVER, PROBLEM, RUN, LAST)
                .allMatch(name -> table.find(name).isPresent());
    }

    static Log read(Table table, Problems problems, Remarks remarks) {
        remarks.say("read as SimOpt's table of runs, which has only the last solution of each, so progress curves,"
                + " areas and solve times mean nothing; its results log has all. " + SimOptLog.ROUNDED);
        List<Variant> solverOf = variants(table, SOLVER, PROBLEM);
        List<Variant> problemOf = variants(table, PROBLEM, RUN);
        Map<Variant, String> solverSuffixes = suffixes(solverOf);
        Map<Variant, String> problemSuffixes = suffixes(problemOf);
        List<String> runs = LogCells.runs(table, table.column(RUN));
        List<String> solutions = table.column(LAST).texts();
        Map<Variant, ProblemEntry> entries = new HashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        List<Log.Row> rows = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            Variant solver = solverOf.get(row);
            try {
                ProblemEntry problem = entries.computeIfAbsent(
                        problemOf.get(row),
                        variant -> problems.stated(
                                variant.name(), problemSuffixes.getOrDefault(variant, ""), variant.factors(), remarks));
                if (runs.get(row).isEmpty()) {
                    throw new InputException(RUN + " is no number");
                }
                if (!seen.add(List.of(solver, problem.label(), runs.get(row)))) {
                    throw new InputException("this run of " + solver.name() + " is given twice");
                }
                double[] x = Solutions.parse(solutions.get(row), problem);
                Recommendation last = new Recommendation(budget(problemOf.get(row), problem), x);
                String label = solver.name() + solverSuffixes.getOrDefault(solver, "");
                rows.add(new Log.Row(table.line(row), problem, label, runs.get(row), last, Double.NaN));
            } catch (InputException e) {
                throw e.at("row " + table.line(row)).onLine(table.line(row));
            }
        }
        return new Log(rows, Optional.empty());
    }

    private static long budget(Variant logged, ProblemEntry problem) {
        return logged.factors().stream()
                .filter(factor -> Names.same(factor.name(), "budget"))
                .map(factor -> Log.whole("budget", Numbers.parse(factor.text()).orElse(Double.NaN)))
                .findFirst()
                .orElse(problem.definition().budget());
    }

    /** Returns for each row the name in one column, with the factors in the columns between it and another. */
    private static List<Variant> variants(Table table, String first, String end) {
        int from = table.columns().indexOf(table.column(first));
        int to = table.columns().indexOf(table.column(end));
        if (to < from) {
            throw new InputException("SimOpt writes " + first + " before " + end + ", with the factors between them");
        }
        List<Column> factors = table.columns().subList(from + 1, to);
        List<String> names = LogCells.labels(table.column(first));
        List<Variant> variants = new ArrayList<>();
        for (int row = 0; row < table.rowCount(); row++) {
            List<Setting> settings = new ArrayList<>();
            for (Column factor : factors) {
                if (!factor.label(row).isEmpty()) {
                    settings.add(new Setting(factor.name(), factor.label(row)));
                }
            }
            variants.add(new Variant(names.get(row), settings));
        }
        return variants;
    }

    /** Returns, for the variants that share their name, what tells them apart. */
    private static Map<Variant, String> suffixes(List<Variant> variants) {
        Map<Variant, String> suffixes = new HashMap<>();
        Map<String, List<Variant>> byName = variants.stream().distinct().collect(Collectors.groupingBy(Variant::name));
        byName.values().removeIf(same -> same.size() == 1);
        for (List<Variant> same : byName.values()) {
            Set<Setting> shared = new HashSet<>(same.get(0).factors());
            same.forEach(variant -> shared.retainAll(variant.factors()));
            for (Variant variant : same) {
                Stream<Setting> own = variant.factors().stream().filter(factor -> !shared.contains(factor));
                suffixes.put(variant, own.map(Setting::toString).collect(Collectors.joining(", ", " (", ")")));
            }
        }
        return suffixes;
    }
}
