package org.simtestbed.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Names;
import org.simtestbed.solvers.allocation.Threshold;
import org.simtestbed.study.internal.replications.Columns;
import picocli.CommandLine.Option;

/** The options that turn a table's columns into constraints. */
final class Thresholds {
    @Option(
            names = "--threshold",
            paramLabel = "NAME=VALUE",
            description = "A constraint is met when its mean is at most this (0).")
    private List<String> values = new ArrayList<>();

    @Option(
            names = "--at-least",
            paramLabel = "NAME",
            description = "A constraint that is met when its mean is at least its threshold.")
    private List<String> reversed = new ArrayList<>();

    /** Returns the columns that these options name. */
    List<Column> columns(Table table) {
        List<String> typed = Stream.concat(values.stream().map(Thresholds::name), reversed.stream())
                .map(name -> spelledOut(name, table))
                .toList();
        return table.columns().stream()
                .filter(column -> typed.stream().anyMatch(column::isCalled))
                .toList();
    }

    /** Returns the threshold of each of the constraints with these names, with a note on any that seem forgotten. */
    List<Threshold> of(List<String> names, Table table, Consumer<String> notes) {
        List<String> lower = reversed.stream()
                .map(name -> find("--at-least", name, names, table))
                .toList();
        double[] given = perName("--threshold", values, names, table, Double.NaN);
        List<String> lacking = IntStream.range(0, given.length)
                .filter(j -> Double.isNaN(given[j]))
                .mapToObj(names::get)
                .toList();
        if (!values.isEmpty() && !lacking.isEmpty()) {
            notes.accept(Columns.list(lacking)
                    + (lacking.size() == 1 ? " has no threshold and is" : " have no threshold and are")
                    + " held to 0; --columns chooses the constraints");
        }
        return IntStream.range(0, given.length)
                .mapToObj(j -> new Threshold(
                        names.get(j), Double.isNaN(given[j]) ? 0 : given[j], lower.contains(names.get(j))))
                .toList();
    }

    /** Reads NAME=VALUE options into a number for each name. */
    static double[] perName(String option, List<String> assignments, List<String> names, Table table, double absent) {
        double[] numbers = new double[names.size()];
        Arrays.fill(numbers, absent);
        Set<String> seen = new HashSet<>();
        for (String assignment : assignments) {
            Limits.requireShortNumbers(assignment);
            OptionalDouble value = Numbers.parse(assignment.substring(assignment.lastIndexOf('=') + 1));
            if (name(assignment).isEmpty() || value.isEmpty() || !Double.isFinite(value.getAsDouble())) {
                throw new InputException(
                        option + ": expected NAME=NUMBER, with a decimal point, but found '" + assignment + "'");
            }
            String name = find(option, name(assignment), names, table);
            if (!seen.add(name)) {
                throw new InputException(option + ": '" + name + "' is given twice");
            }
            numbers[names.indexOf(name)] = value.getAsDouble();
        }
        return numbers;
    }

    // A column's name may hold an equals sign, and a number cannot.
    private static String name(String assignment) {
        return assignment.substring(0, Math.max(0, assignment.lastIndexOf('='))).strip();
    }

    private static String find(String option, String typed, List<String> names, Table table) {
        String name = names.contains(typed) ? typed : spelledOut(typed, table);
        return Action.at(option, () -> Names.find("constraint", name, names, known -> known));
    }

    /** Returns the name of the column at a position in the file, and anything else as it is. */
    private static String spelledOut(String typed, Table table) {
        return table.columns().stream().anyMatch(column -> column.isCalled(typed))
                ? typed
                : table.columns().stream()
                        .filter(column -> typed.equals(Integer.toString(column.position())))
                        .map(Column::name)
                        .findFirst()
                        .orElse(typed);
    }
}
