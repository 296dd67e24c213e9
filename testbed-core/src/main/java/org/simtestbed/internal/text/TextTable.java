package org.simtestbed.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.simtestbed.Numbers;

/** A table for readers, which {@link TableFormat} writes. Its text is plain: each format does its own escaping. */
public final class TextTable {
    private static final int PLAIN_DIGITS = 6;

    /** A cell: text, or a number that may be followed by the two ends of an interval. */
    public record Cell(boolean numeric, List<String> parts) {
        /** Returns the cell on one line, such as {@code 1.25 [1.10, 1.40]}. */
        public String text() {
            return parts.size() == 1 ? parts.get(0) : parts.get(0) + " [" + parts.get(1) + ", " + parts.get(2) + "]";
        }
    }

    private final List<String> headers;
    private final List<List<Cell>> rows = new ArrayList<>();

    public TextTable(String... headers) {
        this.headers = List.of(headers);
    }

    /** Adds a row. What is not a {@link Cell} is text. */
    public TextTable add(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> cell instanceof Cell made ? made : new Cell(false, List.of(cell.toString())))
                .toList());
        return this;
    }

    public List<String> headers() {
        return headers;
    }

    public List<List<Cell>> rows() {
        return Collections.unmodifiableList(rows);
    }

    /** Returns the table without the columns that are empty in every row. */
    public TextTable withoutEmptyColumns() {
        int[] kept = IntStream.range(0, headers.size())
                .filter(j -> rows.isEmpty() || any(j, cell -> !cell.text().isEmpty()))
                .toArray();
        TextTable table =
                new TextTable(Arrays.stream(kept).mapToObj(headers::get).toArray(String[]::new));
        rows.forEach(row -> table.add(Arrays.stream(kept).mapToObj(row::get).toArray()));
        return table;
    }

    public boolean isNumeric(int column) {
        return any(column, Cell::numeric);
    }

    boolean hasIntervals(int column) {
        return any(column, cell -> cell.parts().size() > 1);
    }

    /** Returns a number to so many significant digits; NaN gives an empty cell. */
    public static Cell number(double value, int digits) {
        return new Cell(true, List.of(Double.isNaN(value) ? "" : Numbers.rounded(value, digits)));
    }

    /** Returns a number that is written already. */
    public static Cell number(String written) {
        return new Cell(true, List.of(written));
    }

    /** Returns a value and its interval, rounded to the second significant digit of the interval's half-width. */
    public static Cell estimate(double value, double lower, double upper) {
        if (Double.isNaN(value) || Double.isNaN(lower) || Double.isNaN(upper)) {
            return number(value, PLAIN_DIGITS);
        }
        double halfWidth = (upper - lower) / 2;
        double size = Math.max(Math.abs(lower), Math.abs(upper));
        DoubleFunction<String> write = end -> Numbers.rounded(end, Double.isFinite(halfWidth) ? PLAIN_DIGITS : 3);
        if (Double.isFinite(halfWidth) && halfWidth > 1e-12 * size) {
            BigDecimal width = new BigDecimal(halfWidth).round(new MathContext(2));
            int decimals = 2 - (width.precision() - width.scale());
            write = end -> {
                double cut = Double.isFinite(end) ? Double.parseDouble(Numbers.fixed(end, decimals)) : end;
                boolean unwieldy = decimals > 7 || size >= 1e9;
                return unwieldy ? Numbers.rounded(cut, 15) : Numbers.fixed(cut, Math.max(0, decimals));
            };
        }
        return new Cell(true, List.of(write.apply(value), write.apply(lower), write.apply(upper)));
    }

    private boolean any(int column, Predicate<Cell> holds) {
        return rows.stream().map(row -> row.get(column)).anyMatch(holds);
    }
}
