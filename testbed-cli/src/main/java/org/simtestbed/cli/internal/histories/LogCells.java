package org.simtestbed.cli.internal.histories;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.table.internal.Column;
import org.simtestbed.table.internal.Table;

/** Reads the columns of a log, in which a failed evaluation leaves gaps. */
final class LogCells {
    private static final double LARGEST_WHOLE = 0x1p53;

    private LogCells() {}

    /** Returns the numbers, with NaN where a cell is empty or holds a word such as nan. A spoilt number is refused. */
    static double[] numbers(Table table, Column column) {
        int[] gaps = rows(table).filter(row -> Double.isNaN(column.value(row))).toArray();
        for (int row : gaps) {
            if (column.label(row).matches("[^#]*\\d.*")) {
                throw new InputException(column.place(row) + " is not a finite number");
            }
        }
        if (column.hasNumbers() && Arrays.stream(gaps).allMatch(row -> column.label(row).isEmpty())) {
            // Only a column without gaps can say whether its decimal mark is clear.
            table.withoutRowsLacking(column).column(column.name()).numbers();
        }
        return rows(table).mapToDouble(column::value).toArray();
    }

    /** Returns the cells as text, which may be empty. */
    static List<String> texts(Table table, Column column) {
        return rows(table).mapToObj(column::label).toList();
    }

    /** Returns names, none of which may be empty. Our own files put an apostrophe before what a spreadsheet would run. */
    static List<String> labels(Column column) {
        return column.texts().stream()
                .map(cell -> cell.replace('\u00A0', ' ').replaceFirst("^'(?= *[-=+@])", ""))
                .toList();
    }

    /** Returns the names of runs, with whole numbers in one form, so that 1 and 1.0 are the same run. */
    static List<String> runs(Table table, Column column) {
        boolean numeric = rows(table).noneMatch(row -> Double.isNaN(column.value(row)));
        double[] values = numeric ? column.numbers() : rows(table).mapToDouble(column::value).toArray();
        return rows(table)
                .mapToObj(row -> values[row] == Math.rint(values[row]) && Math.abs(values[row]) < LARGEST_WHOLE
                        ? Long.toString((long) values[row])
                        : column.label(row))
                .toList();
    }

    static IntStream rows(Table table) {
        return IntStream.range(0, table.rowCount());
    }
}
