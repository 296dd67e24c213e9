package org.simtestbed.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.text.Names;

/** One column of a user's table. What is wrong in it is reported only when it is read, so unused columns do no harm. */
public final class Column {
    private final Heading heading;
    private final int[] lines;
    private final double[] values;
    private final @Nullable String[] texts;
    private final Optional<InputException> doubt;

    /** A column's name, which may be empty, its position from 1, and whether its cells are wanted as written. */
    record Heading(String name, int position, boolean labels) {
        String title() {
            return position + (name.isEmpty() ? "" : " (" + name + ")");
        }
    }

    /**
     * Takes over the arrays.
     *
     * @param values NaN where a cell holds no finite number
     * @param texts null where only the number is kept, and of length 0 if that is everywhere
     * @param doubt why the numbers cannot be trusted
     */
    Column(Heading heading, int[] lines, double[] values, @Nullable String[] texts, Optional<InputException> doubt) {
        this.heading = heading;
        this.lines = lines;
        this.values = values;
        this.texts = texts;
        this.doubt = doubt;
    }

    /** Returns the name in the header; without one, "column" and its position. */
    public String name() {
        return heading.name().isEmpty() ? "column " + position() : heading.name();
    }

    /** Returns the position in the file, counted from 1, as the messages give it. */
    public int position() {
        return heading.position();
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
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row])) {
                throw error(row, label(row).isEmpty() ? "" : " is not a finite number");
            }
        }
        requireClearMarks();
        return values;
    }

    /** Refuses numbers that have two readings. It checks no more, so the column may have gaps. */
    public void requireClearMarks() {
        if (doubt.isPresent()) {
            throw doubt.get();
        }
    }

    /** Returns the {@linkplain #label labels} of all rows, and refuses an empty cell. */
    public List<String> texts() {
        List<String> labels = rows().mapToObj(this::label).toList();
        int empty = labels.indexOf("");
        if (empty >= 0) {
            throw error(empty, "");
        }
        return labels;
    }

    /** Returns a cell as text. A number keeps its spelling only in a column named in {@link TableReader#keepingText}. */
    public String label(int row) {
        String text = texts.length == 0 ? null : texts[row];
        return text != null ? text : Numbers.exact(values[row] + 0.0);
    }

    /** Returns the number in a cell, or NaN, without the checks of {@link #numbers}. */
    public double value(int row) {
        return values[row];
    }

    /** Says whether two cells hold the same number, or the same text. */
    public boolean isSame(int row, int other) {
        return isNumber(row) ? values[row] == values[other] : label(row).equals(label(other));
    }

    /** Says whether any cell holds a number. */
    public boolean hasNumbers() {
        return rows().anyMatch(this::isNumber);
    }

    /** Says whether the column holds remarks or dates, and nothing that could stand for a number. */
    public boolean holdsRemarks() {
        return rows().allMatch(row -> isEmpty(row) || (!isNumber(row) && Cells.isRemark(label(row))))
                && !rows().allMatch(this::isEmpty);
    }

    /** Says whether any cell holds a number that is not whole. */
    public boolean hasFractions() {
        return rows().anyMatch(row -> isNumber(row) && !isWhole(row));
    }

    /** Says whether the cells count the rows, from 0 or from 1. */
    public boolean countsRows() {
        return size() > 0 && (values[0] == 0 || values[0] == 1) && rows().allMatch(i -> values[i] == values[0] + i);
    }

    /** Returns the place of a cell, and what it holds, for a message. */
    public String place(int row) {
        return reference(row).toString();
    }

    /** Returns the complaint that a cell cannot be read, with its line; the words follow its {@link #place}. */
    public InputException error(int row, String words) {
        return reference(row).error(words);
    }

    int size() {
        return values.length;
    }

    IntStream rows() {
        return IntStream.range(0, values.length);
    }

    boolean isNumber(int row) {
        return !Double.isNaN(values[row]);
    }

    boolean isWhole(int row) {
        return values[row] == Math.rint(values[row]);
    }

    boolean isEmpty(int row) {
        return !isNumber(row) && label(row).isEmpty();
    }

    boolean holdsLabels() {
        return heading.labels();
    }

    /** Returns the column with only some rows, whose lines are given. */
    Column select(int[] rows, int[] theirLines) {
        @Nullable String[] kept = new String[texts.length == 0 ? 0 : rows.length];
        for (int i = 0; i < kept.length; i++) {
            kept[i] = texts[rows[i]];
        }
        double[] numbers = Arrays.stream(rows).mapToDouble(this::value).toArray();
        return new Column(heading, theirLines, numbers, kept, doubt);
    }

    /** Says whether the column has neither a name nor a value, as after a separator at the end of each row. */
    boolean isVoid() {
        return heading.name().isEmpty() && rows().allMatch(this::isEmpty);
    }

    public boolean isUnnamed() {
        return heading.name().isEmpty();
    }

    /** Says whether the column labels the rows, as pandas and R write so many in front of the named ones. */
    boolean isIndex(long levels) {
        boolean unnamed =
                (position() <= levels && isUnnamed()) || heading.name().matches("Unnamed: 0(\\.\\d+)?|\\.\\.\\.1");
        // Rows of quantiles bring fractions into an index.
        boolean counts = size() > 2 && values[0] == 0 && values[1] == 1 && values[2] == 2;
        return unnamed && (counts || !hasFractions());
    }

    private CellReference reference(int row) {
        return new CellReference(lines[row], heading.title(), label(row));
    }
}
