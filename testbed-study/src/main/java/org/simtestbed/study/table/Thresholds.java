package org.simtestbed.study.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.solvers.allocation.Threshold;
import org.simtestbed.study.internal.Options;
import org.simtestbed.study.internal.replications.Columns;

/**
 * Says when the constraints of a table are met. Unless it says otherwise, that is when a column's mean is at most 0.
 * Columns go by name, or by their position in the file from 1.
 */
public final class Thresholds {
    private final List<Map.Entry<String, Double>> values = new ArrayList<>();
    private final List<String> reversed = new ArrayList<>();

    /** Sets a column's threshold. */
    public Thresholds set(String column, double threshold) {
        values.add(Map.entry(column, threshold));
        return this;
    }

    /** Has a constraint met when its mean is at least its threshold. */
    public Thresholds atLeast(String column) {
        reversed.add(column);
        return this;
    }

    /** Returns the columns that these options name. */
    List<Column> columns(Table table) {
        List<String> typed = Stream.concat(values.stream().map(Map.Entry::getKey), reversed.stream())
                .map(name -> spelledOut(name, table))
                .toList();
        return Lists.filter(table.columns(), column -> typed.stream().anyMatch(column::isCalled));
    }

    /** Returns the threshold of each of the constraints with these names, with a note on any that seem forgotten. */
    List<Threshold> of(List<String> names, Table table, Consumer<String> notes) {
        List<String> lower = Lists.map(reversed, name -> find("at-least", name, names, table));
        double[] given = perName("threshold", values, names, table, Double.NaN);
        List<String> lacking = IntStream.range(0, given.length)
                .filter(j -> Double.isNaN(given[j]))
                .mapToObj(names::get)
                .toList();
        if (!values.isEmpty() && !lacking.isEmpty()) {
            notes.accept(Columns.list(lacking)
                    + (lacking.size() == 1 ? " has no threshold and is" : " have no threshold and are")
                    + " held to 0; --columns chooses the constraints");
        }
        return Lists.of(
                given.length,
                j -> new Threshold(names.get(j), Double.isNaN(given[j]) ? 0 : given[j], lower.contains(names.get(j))));
    }

    /** Returns for each name the number that an option gives it. */
    static double[] perName(
            String option, List<Map.Entry<String, Double>> given, List<String> names, Table table, double absent) {
        double[] numbers = new double[names.size()];
        Arrays.fill(numbers, absent);
        Set<String> seen = new HashSet<>();
        for (Map.Entry<String, Double> entry : given) {
            String name = find(option, entry.getKey(), names, table);
            if (!Double.isFinite(entry.getValue())) {
                throw Options.wrong(option, "'" + name + "' needs a finite number");
            }
            if (!seen.add(name)) {
                throw Options.wrong(option, "'" + name + "' is given twice");
            }
            numbers[names.indexOf(name)] = entry.getValue();
        }
        return numbers;
    }

    private static String find(String option, String typed, List<String> names, Table table) {
        String name = names.contains(typed) ? typed : spelledOut(typed, table);
        return Options.at(option, () -> Names.find("constraint", name, names, known -> known));
    }

    /** Returns the name of the column at a position in the file, and anything else as it is. */
    private static String spelledOut(String typed, Table table) {
        return Columns.isColumn(table, typed)
                ? typed
                : table.columns().stream()
                        .filter(column -> typed.equals(Integer.toString(column.position())))
                        .map(Column::name)
                        .findFirst()
                        .orElse(typed);
    }
}
