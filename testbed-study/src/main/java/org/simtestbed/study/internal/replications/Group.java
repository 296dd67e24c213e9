package org.simtestbed.study.internal.replications;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.Table;

/**
 * The rows of a table that agree in some columns: the replications of one scenario or system.
 *
 * @param values what those columns hold
 * @param rows counted from 0
 */
public record Group(List<String> values, int[] rows) {
    /**
     * Returns the groups in the order of their first rows. Without columns, all rows are one group.
     *
     * @param kind what a group is called, for the message that there are more than {@code most}
     */
    public static List<Group> of(Table table, List<Column> by, int most, String kind) {
        if (by.isEmpty()) {
            return List.of(
                    new Group(List.of(), IntStream.range(0, table.rowCount()).toArray()));
        }
        List<List<String>> cells = Lists.map(by, Column::texts);
        Map<List<String>, IntStream.Builder> groups = new LinkedHashMap<>();
        for (int row = 0; row < table.rowCount(); row++) {
            List<String> values = new ArrayList<>();
            for (List<String> column : cells) {
                values.add(column.get(row).replace('\u00A0', ' '));
            }
            groups.computeIfAbsent(values, first -> IntStream.builder()).add(row);
            if (groups.size() > most) {
                throw Limits.passed("row " + table.line(row) + ": the table", most, kind)
                        .onLine(table.line(row));
            }
        }
        return Lists.map(
                groups.entrySet(),
                group -> new Group(group.getKey(), group.getValue().build().toArray()));
    }

    /** Returns the table without the rows that sum up their group and have no label. */
    static Table withoutStatistics(Table table, List<Group> groups) {
        return table.withoutUnlabelledStatistics(Lists.map(groups, Group::rows));
    }

    public String name() {
        return String.join(", ", values);
    }

    /** Returns the group's part of a column's numbers; the array itself if that is all of it. */
    public double[] select(double[] numbers) {
        return rows.length == numbers.length
                ? numbers
                : Arrays.stream(rows).mapToDouble(row -> numbers[row]).toArray();
    }

    /** Says whether the rows of each group hold the same in a column. */
    static boolean allAgreeIn(List<Group> groups, Column column) {
        return groups.stream()
                .allMatch(group -> Arrays.stream(group.rows).allMatch(row -> column.isSame(row, group.rows[0])));
    }
}
