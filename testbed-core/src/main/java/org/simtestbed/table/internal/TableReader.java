package org.simtestbed.table.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.internal.FileAccess;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;

/**
 * Reads a table in one pass, whatever its encoding, delimiter, decimal mark and line ends. Titles, empty rows and an
 * unnamed index column are passed over. What is ambiguous is refused with its cause, and can be settled by the
 * {@code with} methods. Immutable.
 */
public final class TableReader {
    private static final int SNIFFED_ROWS = 200;
    private static final int SNIFFED_CHARACTERS = 2_000_000;
    private static final int FEWEST_SNIFFED_ROWS = 8;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?");

    private final Optional<Delimiter> delimiter;
    private final Optional<DecimalMark> decimalMark;
    private final OptionalInt headerRow;
    private final List<String> textColumns;

    /** Returns a reader that finds out everything for itself. */
    public TableReader() {
        this(Optional.empty(), Optional.empty(), OptionalInt.empty(), List.of());
    }

    private TableReader(
            Optional<Delimiter> delimiter,
            Optional<DecimalMark> decimalMark,
            OptionalInt headerRow,
            List<String> textColumns) {
        this.delimiter = delimiter;
        this.decimalMark = decimalMark;
        this.headerRow = headerRow;
        this.textColumns = textColumns;
    }

    /** Says what parts the cells. */
    public TableReader withDelimiter(Delimiter given) {
        return new TableReader(Optional.of(given), decimalMark, headerRow, textColumns);
    }

    /** Says which mark is the decimal one. The other may then group thousands. */
    public TableReader withDecimalMark(DecimalMark given) {
        return new TableReader(delimiter, Optional.of(given), headerRow, textColumns);
    }

    /** Says on which line, counted from 1, the header stands; 0 for none. */
    public TableReader withHeaderRow(int line) {
        return new TableReader(delimiter, decimalMark, OptionalInt.of(line), textColumns);
    }

    /** Names the columns that hold labels, whose cells are kept as written. The empty name stands for the index. */
    public TableReader keepingText(String... names) {
        return new TableReader(delimiter, decimalMark, headerRow, List.of(names));
    }

    /**
     * Reads a file.
     *
     * @throws InputException if it cannot be read or is no table; the message starts with the place in the file
     */
    public Table read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > Limits.MOST_TABLE_BYTES) {
                throw Limits.tooLarge("its size", Limits.MOST_TABLE_BYTES);
            }
            return read(in);
        } catch (IOException e) {
            throw new InputException(FileAccess.reason(e), e);
        }
    }

    /** Reads a stream to its end, as {@link #read(Path)} reads a file, and leaves it open. */
    public Table read(InputStream in) throws IOException {
        TextLines lines = new TextLines(in, Limits.MOST_TABLE_BYTES);
        List<Row> top = top(lines);
        Optional<Delimiter> declared = takeSeparatorLine(top);
        if (top.isEmpty()) {
            throw new InputException("there is nothing in it");
        }
        Delimiter parts = delimiter.or(() -> declared).orElseGet(() -> guess(top));
        top.forEach(row -> cells(row, parts));
        Header header = headerRow.isPresent() ? Header.at(headerRow.getAsInt(), top, parts) : Header.find(top, parts);
        if (header.firstData() == top.size()) {
            throw new InputException("it has no rows of numbers below row "
                    + top.get(top.size() - 1).line());
        }
        List<Column> columns =
                columns(header, parts.split(top.get(header.firstData()).text()).size());
        IntStream.Builder numbers = IntStream.builder();
        for (Row row : top.subList(header.firstData(), top.size())) {
            numbers.add(add(row, parts, columns));
        }
        long rows = (long) top.size() - header.firstData();
        for (Row next = Row.next(lines); next != null; next = Row.next(lines)) {
            if (++rows * columns.size() > Limits.MOST_TABLE_CELLS) {
                throw Limits.passed("row " + next.line() + ": the table", Limits.MOST_TABLE_CELLS, "cell");
            }
            numbers.add(add(next, parts, columns));
        }
        return finish(columns, numbers.build().toArray(), header, top, lines.guessedEncoding());
    }

    /** Reads the rows from which the form of the table is told. */
    private static List<Row> top(TextLines lines) throws IOException {
        List<Row> top = new ArrayList<>();
        int characters = 0;
        while (top.size() < (characters < SNIFFED_CHARACTERS ? SNIFFED_ROWS : FEWEST_SNIFFED_ROWS)) {
            Row row = Row.next(lines);
            if (row == null) {
                break;
            }
            top.add(row);
            characters += row.text().length();
        }
        return top;
    }

    private Delimiter guess(List<Row> top) {
        boolean loneNumbers = top.subList(top.size() / 2, top.size()).stream()
                .allMatch(row -> Cells.isNumber(row.text().strip()));
        return loneNumbers && decimalMark.equals(Optional.of(DecimalMark.COMMA))
                ? Delimiter.NONE
                : DelimiterGuess.of(top);
    }

    // Excel's way of naming the delimiter.
    private static Optional<Delimiter> takeSeparatorLine(List<Row> top) {
        Matcher declaration =
                SEPARATOR_LINE.matcher(top.isEmpty() ? "" : top.get(0).text());
        if (!declaration.matches()) {
            return Optional.empty();
        }
        top.remove(0);
        return Delimiter.of(declaration.group(1).charAt(0));
    }

    private List<Column> columns(Header header, int width) {
        Decimals decimals = new Decimals(decimalMark);
        List<String> names = header.names().isEmpty() ? Collections.nCopies(width, "") : header.names();
        Set<String> seen = new HashSet<>();
        List<Column> columns = new ArrayList<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw new InputException("two columns are called '" + name + "'");
            }
            boolean text =
                    !header.names().isEmpty() && textColumns.stream().anyMatch(wanted -> Names.same(wanted, name));
            columns.add(new Column(name, columns.size(), text, decimals));
        }
        return columns;
    }

    private static List<String> cells(Row row, Delimiter parts) {
        List<String> cells = parts.split(row.text());
        if (cells.size() > Limits.MOST_TABLE_COLUMNS) {
            throw Limits.passed("row " + row.line(), Limits.MOST_TABLE_COLUMNS, "column");
        }
        return cells;
    }

    private static int add(Row row, Delimiter parts, List<Column> columns) {
        List<String> cells = cells(row, parts);
        boolean surplus = cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty());
        // Between spaces there is no telling which cell is missing.
        if (surplus || (parts == Delimiter.SPACE && cells.size() < columns.size())) {
            throw new InputException(
                    "row " + row.line() + " has " + Numbers.count(cells.size(), "cell") + ", but the table has "
                            + Numbers.count(columns.size(), "column")
                            + (parts == Delimiter.COMMA ? "; with decimal commas, part the cells by semicolons" : ""));
        }
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).add(i < cells.size() ? cells.get(i) : "", row.line());
        }
        return row.line();
    }

    private static Table finish(List<Column> all, int[] lines, Header header, List<Row> top, boolean guessedEncoding) {
        all.forEach(Column::finish);
        boolean named = !header.names().isEmpty();
        List<Column> present = all.stream().filter(column -> !column.isVoid()).toList();
        List<Column> indices =
                present.stream().filter(column -> named && column.isIndex()).toList();
        List<String> remarks = new ArrayList<>();
        if (header.titleRows() > 0) {
            remarks.add("took " + Numbers.count(header.titleRows(), "row") + " above row "
                    + top.get(header.titleRows()).line() + " for a title");
        }
        if (guessedEncoding) {
            remarks.add("took text that is not UTF-8 for Windows-1252; if names look wrong, save the file as UTF-8");
        }
        if (!named) {
            remarks.add("found no header, so the columns go by their positions");
        }
        List<Column> columns =
                present.stream().filter(column -> !indices.contains(column)).toList();
        return new Table(columns, indices.stream().findFirst(), lines, named, List.copyOf(remarks));
    }
}
