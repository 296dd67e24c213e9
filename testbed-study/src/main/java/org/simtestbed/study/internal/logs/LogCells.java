package org.simtestbed.study.internal.logs;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;

/** Reads the columns of a log, in which a failed evaluation leaves gaps. */
final class LogCells {
    // A spreadsheet's #DIV/0! is a word.
    private static final String WITH_DIGIT = "[^#]*\\p{Nd}.*";

    private LogCells() {}

    /** Returns the numbers, with NaN where a cell is empty or holds a word such as nan. A spoilt number is refused. */
    static double[] numbers(Table table, Column column) {
        for (int row = 0; row < table.rowCount(); row++) {
            if (Double.isNaN(column.value(row)) && column.label(row).matches(WITH_DIGIT)) {
                throw column.error(row, " is not a finite number");
            }
        }
        column.requireClearMarks();
        return values(table, column);
    }

    /** Returns the numbers unchecked, with NaN for whatever is none. */
    static double[] values(Table table, Column column) {
        return rows(table).mapToDouble(column::value).toArray();
    }

    /** Returns the cells as text, which may be empty. */
    static List<String> texts(Table table, Column column) {
        return rows(table).mapToObj(column::label).toList();
    }

    /** Returns names, none of which may be empty. Our own files put an apostrophe before what a spreadsheet would run. */
    static List<String> labels(Column column) {
        // An accent can be written in two ways that look the same.
        Map<String, String> spellings = new HashMap<>();
        return column.texts().stream()
                .map(cell -> spellings.computeIfAbsent(Normalizer.normalize(cell, Normalizer.Form.NFC), first -> cell))
                .map(cell -> cell.replace('\u00A0', ' ').replaceFirst("^'(?= *[-=+@])", ""))
                .toList();
    }

    /**
     * Returns the names of runs, with whole numbers in one form, so that 1 and 1.0 are the same run. A lone word among
     * numbers is no run, and comes out empty.
     */
    static List<String> runs(Table table, Column column) {
        List<String> cells = column.texts();
        long words = rows(table).filter(row -> Double.isNaN(column.value(row))).count();
        double[] values = words == 0 ? column.numbers() : values(table, column);
        List<String> runs = new ArrayList<>();
        for (int row = 0; row < values.length; row++) {
            String cell = cells.get(row);
            List<String> nearby = cells.subList(Math.max(0, row - 1), Math.min(row + 2, values.length));
            boolean lone =
                    Double.isNaN(values[row]) && 2 * words < values.length && Collections.frequency(nearby, cell) == 1;
            if (lone && cell.matches(WITH_DIGIT)) {
                throw column.error(row, " is no number, as the other runs are");
            }
            boolean whole = values[row] == Math.rint(values[row]) && Math.abs(values[row]) < Log.LARGEST_WHOLE;
            runs.add(lone ? "" : whole ? Long.toString((long) values[row]) : cell);
        }
        return runs;
    }

    static IntStream rows(Table table) {
        return IntStream.range(0, table.rowCount());
    }
}
