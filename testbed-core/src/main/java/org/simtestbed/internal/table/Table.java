package org.simtestbed.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.text.Names;

/** A user's table, as {@link TableReader} reads it. Messages count rows as the lines of the file, from 1. */
public final class Table {
    private static final int MOST_LISTED = 8;

    private final List<Column> all;
    private final List<Column> columns;
    private final List<Column> indices;
    private final int[] lines;
    private final boolean header;
    private final List<String> remarks;

    /** Makes a table of all the file's columns. The tables that are cut from it add to the same remarks. */
    Table(List<Column> all, int[] lines, boolean header, List<String> remarks) {
        this.all = all;
        this.lines = lines;
        this.header = header;
        this.remarks = remarks;
        List<Column> present = Lists.filter(all, column -> !column.isVoid());
        // pandas writes a column without a name for each level of its index.
        long unnamed = present.stream().takeWhile(Column::isUnnamed).count();
        indices = Lists.filter(present, column -> header && column.isIndex(unnamed < present.size() ? unnamed : 1));
        columns = Lists.filter(present, column -> !indices.contains(column));
    }

    /** Returns the columns, without an unnamed index. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the unnamed first column that labels the rows, if there is one. */
    public Optional<Column> index() {
        return indices.stream().findFirst();
    }

    /** Returns the unnamed columns that label the rows, of which an index with several levels has several. */
    public List<Column> indices() {
        return indices;
    }

    /** Returns the column that {@linkplain Column#isCalled is called} so, and refuses if several are. */
    public Optional<Column> find(String name) {
        List<Column> matches = Lists.filter(columns, column -> column.isCalled(name));
        if (matches.size() > 1) {
            throw new InputException("the columns '" + matches.get(0).name() + "' and '"
                    + matches.get(1).name() + "' could each be " + name + "; rename one");
        }
        return matches.stream().findFirst();
    }

    /**
     * Returns the column with exactly a name, or else as {@link #find} does, or else at a position in the file, counted from 1.
     * Only a position can give the index.
     *
     * @throws InputException if there is none; the message has the nearest name
     */
    public Column column(String name) {
        Optional<Column> named =
                Lists.find(columns, column -> column.name().equals(name)).or(() -> find(name));
        if (named.isEmpty() && name.matches("\\d{1,9}")) {
            return at(Integer.parseInt(name));
        }
        return named.orElseThrow(() -> Names.unknown("column", name, Lists.map(columns, Column::name)));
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
        return List.copyOf(remarks);
    }

    /** Returns the table without the rows that have nothing in a column which numbers them, with a remark. */
    public Table withoutRowsLacking(Column number) {
        SortedMap<Integer, String> lacking = new TreeMap<>();
        number.rows().filter(number::isEmpty).forEach(row -> lacking.put(line(row), "no " + number.name()));
        return withoutSummaries(lacking);
    }

    /** Leaves out, with a remark, unlabelled statistics of the other rows of their group. Rows count from 0. */
    public Table withoutUnlabelledStatistics(List<int[]> groups) {
        return withoutSummaries(new UnlabelledStatistics(this).find(groups, remarks::add));
    }

    /** Returns every column of the file, in its order. */
    List<Column> all() {
        return all;
    }

    /** Leaves out the rows on some lines. Each comes with a few words that the remark quotes. */
    Table withoutSummaries(SortedMap<Integer, String> summaries) {
        int[] kept = IntStream.range(0, lines.length)
                .filter(row -> summaries.isEmpty() || !summaries.containsKey(lines[row]))
                .toArray();
        List<String> named = new ArrayList<>();
        summaries.forEach((line, words) -> named.add(line + " (" + words + ")"));
        String rows = (named.size() == 1 ? "row " : "rows ") + Names.firstFew(named, MOST_LISTED);
        if (kept.length == 0) {
            throw FileAccess.refusal("it has only summaries and no data: " + rows);
        }
        if (summaries.isEmpty()) {
            return this;
        }
        remarks.add("left out " + Numbers.count(summaries.size(), "summary row") + ": " + rows);
        int[] keptLines = Arrays.stream(kept).map(row -> lines[row]).toArray();
        return new Table(Lists.map(all, column -> column.select(kept, keptLines)), keptLines, header, remarks);
    }

    /** Returns the column at a position in the file, counted from 1, or refuses if it is missing or empty. */
    public Column at(int position) {
        if (position < 1 || position > all.size()) {
            throw new InputException(
                    InputException.Kind.UNKNOWN_NAME,
                    "there is no column " + position + ": the file has " + all.size() + ", counted from 1");
        }
        if (all.get(position - 1).isVoid()) {
            throw new InputException("column " + position + " of the file is empty");
        }
        return all.get(position - 1);
    }
}
