package org.simtestbed.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Lists;

/**
 * Where the data of a table start, and what its columns are called.
 *
 * @param names as written, and empty for a column without one; none at all if the table has no header
 * @param titleRows the number of rows above the header or the data that are passed over
 * @param firstData the position of the first row of data
 */
record Header(List<String> names, int titleRows, int firstData) {
    private static final String WHICH_ROW =
            "name the header's row with --header-row N, or give --header-row 0 if there is none";

    /** Takes the header from the line that the user names; line 0 stands for none. */
    static Header at(int line, List<Row> rows, Delimiter delimiter) {
        RowShape shape = new RowShape(rows, delimiter);
        if (line == 0) {
            int titles = (int) shape.cells.stream().takeWhile(shape::isTitle).count();
            return new Header(List.of(), titles, titles);
        }
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).line() == line) {
                // Once the header is known, a row of names below it can only say more about the columns.
                List<String> below = i + 2 < rows.size() ? shape.cells.get(i + 1) : List.of();
                boolean units = shape.isUnits(below) || (shape.numeric.length > 1 && shape.isHeader(below));
                return new Header(shape.names(rows.get(i)), i, i + (units ? 2 : 1));
            }
        }
        throw new InputException("row " + line + " cannot be the header: it is empty or not near the top").onLine(line);
    }

    /** Finds the header. Whatever might be a spoilt row of data is taken as data, so that it is reported, not lost. */
    static Header find(List<Row> rows, Delimiter delimiter) {
        RowShape shape = new RowShape(rows, delimiter);
        List<List<String>> cells = shape.cells;
        int firstData =
                (int) cells.stream().takeWhile(row -> !shape.isData(row)).count();
        for (int i = Math.min(firstData, rows.size() - 1); i >= 0; i--) {
            if (i > 0 && i < firstData && shape.isUnits(cells.get(i))) {
                List<String> above = shape.names(rows.get(i - 1));
                if (shape.isHeader(above)) {
                    requireOnlyHeader(i - 1, rows, shape);
                    return new Header(above, i - 1, i + 1);
                }
            }
            List<String> names = shape.names(rows.get(i));
            if (countsFromZero(names, cells.subList(i + 1, cells.size()), rows.get(i))
                    || (i < firstData && shape.isHeader(names))) {
                requireOnlyHeader(i, rows, shape);
                return new Header(names, i, i + 1);
            }
        }
        int titles =
                (int) cells.stream().limit(firstData).takeWhile(shape::isTitle).count();
        if (titles > 0 && titles < rows.size() && adjacent(rows, titles)) {
            Row last = rows.get(titles - 1);
            int names = filled(cells.get(titles - 1));
            if (names > 1 && !last.text().startsWith("#")) {
                throw last.error(" has " + Numbers.count(names, "name") + ", but the rows below have "
                        + Numbers.count(shape.width, "cell")
                        + "; mend it (a name with spaces needs quotes), or give --header-row 0 if it is a title");
            }
        }
        return new Header(List.of(), titles, titles);
    }

    /** Says whether the first cells of some rows count them, or name each. */
    static boolean startsWithIndex(List<String> first) {
        boolean counting = first.stream().allMatch(Cells::isWhole)
                && IntStream.range(1, first.size())
                        .allMatch(i -> Cells.number(first.get(i)) == Cells.number(first.get(i - 1)) + 1);
        return counting
                || (first.stream().allMatch(Cells::isName) && Set.copyOf(first).size() == first.size());
    }

    /** Says whether the row below the header holds units, and is passed over. */
    boolean hasUnits() {
        return firstData == titleRows + 2;
    }

    // The header that pandas gives to columns without names.
    private static boolean countsFromZero(List<String> names, List<List<String>> below, Row row) {
        int first = names.get(0).isEmpty() ? 1 : 0;
        if (names.size() == first
                || IntStream.range(first, names.size())
                        .anyMatch(i -> !names.get(i).equals(Integer.toString(i - first)))) {
            return false;
        }
        boolean wholeBelow = below.stream().flatMap(List::stream).anyMatch(Cells::isWhole);
        if (first == 1 || (names.size() > 1 && !wholeBelow)) {
            return true;
        }
        if (names.size() > 2 || !wholeBelow) {
            throw row.error(" may be data or a header that counts from 0; " + WHICH_ROW);
        }
        return false;
    }

    private static void requireOnlyHeader(int position, List<Row> rows, RowShape shape) {
        if (position == 0 || !adjacent(rows, position)) {
            return;
        }
        Row above = rows.get(position - 1);
        Row header = rows.get(position);
        boolean sentence = shape.width == 1 && above.text().strip().contains(" ");
        boolean prose =
                above.text().startsWith("#") || (sentence && !header.text().matches(".*\\d[.,]\\d.*"));
        if (!prose && shape.isHeader(shape.names(above))) {
            String message = "rows " + above.line() + " and " + header.line()
                    + " both hold text where the rows below hold numbers ('"
                    + header.text().strip()
                    + "'); remove the one that is not the header, or name the header's row with --header-row N";
            throw new InputException(InputException.Kind.SYNTAX, message).onLine(above.line());
        }
    }

    private static boolean adjacent(List<Row> rows, int position) {
        return rows.get(position - 1).line() + 1 == rows.get(position).line();
    }

    private static int filled(List<String> row) {
        return (int) row.stream().filter(cell -> !cell.isEmpty()).count();
    }

    /** What the rows of data look like. */
    private static final class RowShape {
        final Delimiter delimiter;
        final List<List<String>> cells;
        final int width;
        final int[] numeric;
        final boolean startsWithIndex;

        RowShape(List<Row> rows, Delimiter delimiter) {
            this.delimiter = delimiter;
            cells = split(rows);
            List<List<String>> body = split(Row.body(rows));
            int widest = body.stream().mapToInt(List::size).max().orElse(0);
            IntPredicate mostlyFilled = i -> 2 * count(body, i, cell -> !cell.isEmpty()) > body.size();
            width = IntStream.range(0, widest).filter(mostlyFilled).max().orElse(0) + 1;
            numeric = IntStream.range(0, width)
                    .filter(i -> 2 * count(body, i, Cells::isNumber) >= body.size())
                    .toArray();
            startsWithIndex = startsWithIndex(Lists.map(body, row -> row.get(0)));
        }

        List<String> names(Row row) {
            // NumPy writes its header as a comment.
            List<String> names = new ArrayList<>(delimiter.split(row.text().replaceFirst("^#\\s+", "")));
            // R leaves the column of row names out of the header, and so does pandas when it prints.
            if (names.size() == width - 1 && startsWithIndex && filled(names) == names.size()) {
                names.add(0, "");
            }
            return names;
        }

        boolean isTitle(List<String> row) {
            return filled(row) < width
                    && row.stream().filter(cell -> !cell.isEmpty()).limit(1).allMatch(Cells::isName)
                    && !(row.size() == width && row.stream().anyMatch(Cells::isNumber));
        }

        boolean isData(List<String> row) {
            return numeric.length > 0
                    && row.size() >= width
                    && Arrays.stream(numeric).allMatch(i -> Cells.isNumber(row.get(i)));
        }

        boolean isUnits(List<String> row) {
            return UnitsRow.fillRow(row)
                    && Arrays.stream(numeric)
                            .anyMatch(i -> i < row.size() && !row.get(i).isEmpty() && !Cells.isNumber(row.get(i)));
        }

        boolean isHeader(List<String> row) {
            if (row.size() < width || (filled(row) > width && row.stream().anyMatch(Cells::isNumber))) {
                return false;
            }
            return filled(row) > 0
                    && Arrays.stream(numeric)
                            .allMatch(i -> Cells.isName(row.get(i)) || filled(row.subList(0, i + 1)) == 0);
        }

        private List<List<String>> split(List<Row> rows) {
            return Lists.map(rows, row -> delimiter.split(row.text()));
        }

        private static long count(List<List<String>> body, int column, Predicate<String> holds) {
            return body.stream()
                    .filter(row -> column < row.size() && holds.test(row.get(column)))
                    .count();
        }
    }
}
