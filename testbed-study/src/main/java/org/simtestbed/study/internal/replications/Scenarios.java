package org.simtestbed.study.internal.replications;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Numbering;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.text.Shell;

/**
 * Finds out whether rows that are about to be taken as replications of one scenario belong to several.
 *
 * @param by the columns that have cut the table into the groups
 * @param option the one that names those columns
 */
record Scenarios(Table table, List<Column> by, List<Group> groups, String option) {
    private static final Pattern NAME = Pattern.compile(
            "(s[cz]enario|system|(design)?(point|pt)|design|config(uration)?|alternative|policy|experiment|solution"
                    + "|treatment|variant)(id|n[or]|num(ber)?|index|idx|name|label)?");
    private static final int SHORTEST_BLOCK = 3;

    /** Says whether a column's name says that it tells scenarios apart, and it holds no measurements. */
    static boolean areNamedBy(Column column) {
        String letters = column.name().toLowerCase(Locale.ROOT).replaceAll("[\\s_.#:()\\[\\]-]", "");
        return NAME.matcher(letters).matches() && !column.hasFractions();
    }

    /**
     * Checks that each group is one scenario, and gives a note where there is only a hint that it is not.
     *
     * @param outputs the columns that the user has named as outputs, which tell nothing of scenarios
     * @throws InputException if a replication number repeats in a group, or a column names several scenarios in it
     */
    void requireOneEach(List<Column> outputs, Consumer<String> notes) {
        // The outer levels of an index name groups, and the innermost numbers their rows.
        List<Column> outer =
                table.indices().subList(0, Math.max(0, table.indices().size() - 1));
        List<Column> others = Stream.concat(outer.stream(), table.columns().stream())
                .filter(column -> !by.contains(column) && !outputs.contains(column))
                .toList();
        for (Column number : numberings(others)) {
            int[] parts = parts();
            Optional<int[]> twins = twins(refined(parts, number));
            if (twins.isPresent()) {
                int[] rows = twins.get();
                throw refusal(
                        "rows " + table.line(rows[0]) + " and " + table.line(rows[1]) + " have the same "
                                + (others.contains(number) ? number.name() : "index") + ", " + number.label(rows[0])
                                + ", so they seem to belong to different scenarios",
                        likelyColumns(number, others, parts));
            }
        }
        List<Column> varying = Lists.filter(others, column -> !Group.allAgreeIn(groups, column));
        for (Column column : varying) {
            if (areNamedBy(column) && count(refined(parts(), column)) < table.rowCount()) {
                throw refusal(
                        "the column '" + column.name() + "' seems to tell several scenarios apart", List.of(column));
            }
        }
        Lists.find(varying, this::changesInBlocks)
                .ifPresent(column -> notes.accept("the column '" + column.name()
                        + "' changes in blocks of rows; if those are different scenarios, give "
                        + advice(List.of(column))));
    }

    /** Returns the columns in which a replication's number should not repeat. */
    private List<Column> numberings(List<Column> columns) {
        List<Column> sure =
                Lists.filter(columns, column -> Numbering.of(column).equals(Optional.of(Numbering.REPLICATION)));
        if (!sure.isEmpty()) {
            // Of macroreplications and the replications within them, the latter count.
            return List.of(sure.get(sure.size() - 1));
        }
        Stream<Column> named = columns.stream()
                .filter(column -> Numbering.of(column).isPresent() || Numbering.restarts(column))
                .filter(column -> !Group.allAgreeIn(groups, column));
        Optional<Column> innermost = table.indices().stream().reduce((outer, inner) -> inner);
        return Stream.concat(named, innermost.stream().filter(column -> !by.contains(column)))
                .toList();
    }

    /** Returns columns that make the number unique within their groups, one if that is enough. */
    private List<Column> likelyColumns(Column number, List<Column> columns, int[] parts) {
        List<Column> candidates = columns.stream()
                .filter(column -> !column.equals(number))
                .filter(column -> areNamedBy(column) || 2 * count(refined(parts, column)) <= table.rowCount())
                .sorted(Comparator.comparing(column -> !areNamedBy(column)))
                .toList();
        int[] told = refined(parts, number);
        for (Column column : candidates) {
            if (count(refined(told, column)) == table.rowCount()) {
                return List.of(column);
            }
        }
        List<Column> needed = new ArrayList<>();
        for (Column column : candidates) {
            int[] finer = refined(told, column);
            if (count(finer) > count(told)) {
                needed.add(column);
                told = finer;
            }
        }
        return count(told) == table.rowCount() ? needed : List.of();
    }

    private boolean changesInBlocks(Column column) {
        int blocks = 0;
        int length = 0;
        int start = 0;
        for (int row = 1; row <= table.rowCount(); row++) {
            if (row == table.rowCount() || !column.isSame(row, start)) {
                if (blocks++ > 0 && row - start != length) {
                    return false;
                }
                length = row - start;
                start = row;
            }
        }
        return length >= SHORTEST_BLOCK;
    }

    private InputException refusal(String cause, List<Column> likely) {
        String remedy = likely.isEmpty()
                ? "name the columns that tell them apart with " + option
                : "keep them apart with " + advice(likely);
        return new InputException(cause + "; " + remedy + ", or give --pool if the rows do belong together");
    }

    private String advice(List<Column> more) {
        return Stream.concat(by.stream(), more.stream())
                .map(column -> column.name().startsWith("-") || column.name().equals("column " + column.position())
                        ? Integer.toString(column.position())
                        : Shell.quote(column.name()))
                .collect(Collectors.joining(" ", option + " ", ""));
    }

    /** Returns each row's group, as a number. */
    private int[] parts() {
        int[] parts = new int[table.rowCount()];
        IntStream.range(0, groups.size())
                .forEach(k -> Arrays.stream(groups.get(k).rows()).forEach(row -> parts[row] = k));
        return parts;
    }

    /** Splits each part by what a column holds. The new parts are numbered in the order of their first rows. */
    private static int[] refined(int[] parts, Column column) {
        record Cell(int part, double value, String text) {}
        if (column.countsRows()) {
            return IntStream.range(0, parts.length).toArray();
        }
        Map<Cell, Integer> numbers = new HashMap<>();
        int[] finer = new int[parts.length];
        for (int row = 0; row < parts.length; row++) {
            double value = column.value(row);
            Cell cell = new Cell(parts[row], value + 0.0, Double.isNaN(value) ? column.label(row) : "");
            finer[row] = numbers.computeIfAbsent(cell, first -> numbers.size());
        }
        return finer;
    }

    private static int count(int[] parts) {
        return Arrays.stream(parts).max().orElse(-1) + 1;
    }

    /** Returns the first two rows that share a part. */
    private static Optional<int[]> twins(int[] parts) {
        return IntStream.range(0, parts.length)
                .filter(row -> parts[row] != row)
                .mapToObj(row -> new int[] {parts[row], row})
                .findFirst();
    }
}
