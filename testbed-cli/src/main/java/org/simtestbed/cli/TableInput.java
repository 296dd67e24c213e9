package org.simtestbed.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.FileAccess;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;
import org.simtestbed.table.DecimalMark;
import org.simtestbed.table.Delimiter;
import org.simtestbed.table.Table;
import org.simtestbed.table.TableReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that reads a user's table. */
final class TableInput {
    private static final String STANDARD_INPUT = "-";

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A table as text; - or nothing for standard input.")
    private Path file = Path.of(STANDARD_INPUT);

    @Option(
            names = "--threshold",
            paramLabel = "NAME=VALUE",
            description = "A constraint is met when its mean is at most this (0).")
    private List<String> thresholds = new ArrayList<>();

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "If it is not clear: comma, semicolon, tab, space or none.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "If it is not clear: point or comma.")
    private @Nullable String decimal;

    @Option(
            names = "--header-row",
            paramLabel = "N",
            description = "If it is not clear: the header's line, or 0 for none.")
    private @Nullable Integer headerRow;

    /** Returns the name of the input, for messages and titles. */
    String name() {
        return isStandardInput() ? "standard input" : file.toString();
    }

    /**
     * Reads the table and makes something of it. A complaint from either step gets the file's name in front.
     *
     * @param textColumns the columns that hold labels
     */
    <T> T read(Terminal terminal, Function<Table, T> use, String... textColumns) {
        TableReader reader = reader().keepingText(textColumns);
        if (isStandardInput() && terminal.interactive()) {
            terminal.tell("Reading the table from standard input");
        }
        return Action.at(name(), () -> {
            try {
                Table table = isStandardInput() ? reader.read(terminal.in()) : reader.read(file);
                T result = use.apply(table);
                table.remarks().forEach(remark -> terminal.tell("note: " + remark));
                return result;
            } catch (IOException e) {
                throw new InputException(FileAccess.reason(e), e);
            }
        });
    }

    /** Returns the threshold of each of the constraints with these names. */
    double[] thresholds(List<String> names) {
        return perName("--threshold", thresholds, names, 0);
    }

    /** Reads NAME=VALUE options into a number for each name. */
    static double[] perName(String option, List<String> assignments, List<String> names, double absent) {
        double[] values = new double[names.size()];
        Arrays.fill(values, absent);
        Set<String> seen = new HashSet<>();
        for (String assignment : assignments) {
            // A column's name may hold an equals sign, and a number cannot.
            int equals = assignment.lastIndexOf('=');
            OptionalDouble value = Numbers.parse(assignment.substring(equals + 1));
            if (equals < 1 || value.isEmpty() || Double.isInfinite(value.getAsDouble())) {
                throw new InputException(
                        option + ": expected NAME=NUMBER, with a decimal point, but found '" + assignment + "'");
            }
            String typed = assignment.substring(0, equals).strip();
            String name = Action.at(
                    option,
                    () -> Names.find(
                            "constraint",
                            names.contains("column " + typed) ? "column " + typed : typed,
                            names,
                            known -> known));
            if (!seen.add(name)) {
                throw new InputException(option + ": '" + name + "' is given twice");
            }
            values[names.indexOf(name)] = value.getAsDouble();
        }
        return values;
    }

    private boolean isStandardInput() {
        return file.toString().equals(STANDARD_INPUT);
    }

    private TableReader reader() {
        Map<String, String> spelled =
                Map.of(",", "comma", ";", "semicolon", "\t", "tab", "\\t", "tab", " ", "space", ".", "point");
        TableReader reader = new TableReader();
        if (delimiter != null) {
            reader = reader.withDelimiter(
                    Names.constant("delimiter", spelled.getOrDefault(delimiter, delimiter), Delimiter.class));
        }
        if (decimal != null) {
            reader = reader.withDecimalMark(
                    Names.constant("decimal mark", spelled.getOrDefault(decimal, decimal), DecimalMark.class));
        }
        return headerRow == null ? reader : reader.withHeaderRow(Action.atLeast(0, "--header-row", headerRow));
    }
}
