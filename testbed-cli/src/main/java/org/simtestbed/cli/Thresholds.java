package org.simtestbed.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.simtestbed.InputException;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;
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

    /** Returns the threshold of each of the constraints with these names. */
    double[] values(List<String> names) {
        return perName("--threshold", values, names, 0);
    }

    /** Returns those of the names whose thresholds are lower bounds. */
    List<String> lowerBounds(List<String> names) {
        return reversed.stream().map(name -> find("--at-least", name, names)).toList();
    }

    /** Reads NAME=VALUE options into a number for each name. */
    static double[] perName(String option, List<String> assignments, List<String> names, double absent) {
        double[] numbers = new double[names.size()];
        Arrays.fill(numbers, absent);
        Set<String> seen = new HashSet<>();
        for (String assignment : assignments) {
            Limits.requireShortNumbers(assignment);
            // A column's name may hold an equals sign, and a number cannot.
            int equals = assignment.lastIndexOf('=');
            OptionalDouble value = Numbers.parse(assignment.substring(equals + 1));
            if (equals < 1 || value.isEmpty() || Double.isInfinite(value.getAsDouble())) {
                throw new InputException(
                        option + ": expected NAME=NUMBER, with a decimal point, but found '" + assignment + "'");
            }
            String name = find(option, assignment.substring(0, equals).strip(), names);
            if (!seen.add(name)) {
                throw new InputException(option + ": '" + name + "' is given twice");
            }
            numbers[names.indexOf(name)] = value.getAsDouble();
        }
        return numbers;
    }

    // A column without a name goes by its position.
    private static String find(String option, String typed, List<String> names) {
        String name = names.contains("column " + typed) ? "column " + typed : typed;
        return Action.at(option, () -> Names.find("constraint", name, names, known -> known));
    }
}
