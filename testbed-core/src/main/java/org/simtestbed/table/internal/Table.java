package org.simtestbed.table.internal;

import java.util.List;
import java.util.Optional;
import org.simtestbed.InputException;
import org.simtestbed.internal.Names;

/** A user's table, as {@link TableReader} reads it. Messages count rows as the lines of the file, from 1. */
public final class Table {
    private final List<Column> columns;
    private final Optional<Column> index;
    private final int[] lines;
    private final boolean header;
    private final List<String> remarks;

    Table(List<Column> columns, Optional<Column> index, int[] lines, boolean header, List<String> remarks) {
        this.columns = columns;
        this.index = index;
        this.lines = lines;
        this.header = header;
        this.remarks = remarks;
    }

    /** Returns the columns, without an unnamed index. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the unnamed first column that labels the rows, if there is one. */
    public Optional<Column> index() {
        return index;
    }

    /**
     * Returns the column with a name, as {@link Column#isCalled} matches it.
     *
     * @throws InputException if several match
     */
    public Optional<Column> find(String name) {
        List<Column> matches =
                columns.stream().filter(column -> column.isCalled(name)).toList();
        if (matches.size() > 1) {
            throw new InputException("the columns '" + matches.get(0).name() + "' and '"
                    + matches.get(1).name() + "' could each be " + name + "; rename one");
        }
        return matches.stream().findFirst();
    }

    /**
     * Returns the column with exactly a name, or else as {@link #find} does, or else at a position counted from 1.
     *
     * @throws InputException if there is none; the message has the nearest name
     */
    public Column column(String name) {
        Optional<Column> named = columns.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .or(() -> find(name));
        if (named.isEmpty() && name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= columns.size()) {
            return columns.get(Integer.parseInt(name) - 1);
        }
        return named.orElseThrow(() ->
                Names.unknown("column", name, columns.stream().map(Column::name).toList()));
    }

    /** Returns the number of rows of data, which is at least 1. */
    public int rowCount() {
        return lines.length;
    }

    /** Returns the line of the file on which a row of data, counted from 0, starts. */
    public int line(int row) {
        return lines[row];
    }

    /** Says whether the columns have names of their own. */
    public boolean hasHeader() {
        return header;
    }

    /** Returns what the reader passed over or assumed, for the user to see. */
    public List<String> remarks() {
        return remarks;
    }
}
