package org.simtestbed.table.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.Names;

/** One column of a user's table. What is wrong in it is reported only when it is read, so unused columns do no harm. */
public final class Column {
    private static final int LONGEST_QUOTE = 40;
    private static final int BLOCK = 256;

    /** A cell, for a message. */
    record Spot(int line, Column column, String text) {
        @Override
        public String toString() {
            String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
            return "row " + line + ", column " + column.title() + ": "
                    + (text.isEmpty() ? "the cell is empty" : "'" + shown + "'");
        }
    }

    private final String name;
    private final int position;
    private final Decimals decimals;
    private final @Nullable List<String> texts;
    private final Map<String, String> distinct = new HashMap<>();
    // Blocks take no more room than the numbers, where a growing array would take up to two and a half times as much.
    private final List<double[]> blocks = new ArrayList<>();
    private double[] values = new double[0];
    private int size;
    private int numbers;
    private int filled;
    private @Nullable Spot firstFault;
    private @Nullable Spot firstEmpty;

    Column(String name, int position, boolean keepsText, Decimals decimals) {
        this.name = name;
        this.position = position;
        this.decimals = decimals;
        this.texts = keepsText ? new ArrayList<>() : null;
    }

    /** Returns the name in the header; without one, "column" and its position counted from 1. */
    public String name() {
        return name.isEmpty() ? "column " + (position + 1) : name;
    }

    /** Says whether the column has that name, in any letter case and with spaces or hyphens for underscores. */
    public boolean isCalled(String other) {
        return Names.same(name(), other);
    }

    /**
     * Returns the numbers, one for each row. The array is the column's own, since a table may be too large to copy.
     *
     * @throws InputException at the first cell that is empty, not a finite number, or ambiguous
     */
    public double[] numbers() {
        if (firstFault != null) {
            throw new InputException(firstFault + (firstFault.text().isEmpty() ? "" : " is not a finite number"));
        }
        decimals.requireClear(this);
        return values;
    }

    /**
     * Returns the cells as they were written.
     *
     * @throws InputException if a cell is empty
     * @throws IllegalStateException unless the column was named in {@link TableReader#keepingText}
     */
    public List<String> texts() {
        if (texts == null) {
            throw new IllegalStateException("the text of column " + name() + " was not kept");
        }
        if (firstEmpty != null) {
            throw new InputException(firstEmpty.toString());
        }
        return Collections.unmodifiableList(texts);
    }

    /** Says whether any cell holds a number. */
    public boolean hasNumbers() {
        return numbers > 0;
    }

    /** Says whether the cells count the rows, from 0 or from 1. */
    public boolean countsRows() {
        return size > 0
                && (values[0] == 0 || values[0] == 1)
                && IntStream.range(0, size).allMatch(i -> values[i] == values[0] + i);
    }

    void add(String cell, int line) {
        double value = texts == null ? decimals.read(cell, line, this) : Cells.number(cell);
        if (size % BLOCK == 0) {
            values = new double[BLOCK];
            blocks.add(values);
        }
        values[size++ % BLOCK] = value;
        numbers += Double.isNaN(value) ? 0 : 1;
        filled += cell.isEmpty() ? 0 : 1;
        if (Double.isNaN(value) && firstFault == null) {
            firstFault = new Spot(line, this, cell);
        }
        if (cell.isEmpty() && firstEmpty == null) {
            firstEmpty = new Spot(line, this, cell);
        }
        if (texts != null) {
            texts.add(distinct.computeIfAbsent(cell, same -> same));
        }
    }

    void finish() {
        values = new double[size];
        for (int from = 0; from < size; from += BLOCK) {
            System.arraycopy(blocks.get(from / BLOCK), 0, values, from, Math.min(BLOCK, size - from));
        }
        blocks.clear();
    }

    /** Says whether the column has neither a name nor a value, as after a separator at the end of each row. */
    boolean isVoid() {
        return name.isEmpty() && filled == 0;
    }

    /** Says whether the column labels the rows, as pandas and R write it in front of a named one. */
    boolean isIndex() {
        boolean unnamed = (position == 0 && name.isEmpty()) || name.matches("Unnamed: 0(\\.\\d+)?|\\.\\.\\.1");
        return unnamed && Arrays.stream(values).allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
    }

    private String title() {
        return (position + 1) + (name.isEmpty() ? "" : " (" + name + ")");
    }
}
