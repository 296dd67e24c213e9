package org.simtestbed.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.Numbers;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.io.TextLines;
import org.simtestbed.internal.text.Names;

/**
 * Reads a table in one pass, whatever its encoding, delimiter, decimal mark and line ends. Titles, units, empty rows,
 * {@linkplain SummaryRows summary rows} and an unnamed index column are passed over. What is ambiguous is refused with its
 * cause, and can be settled by the {@code with} methods, which return changed copies.
 */
public final class TableReader {
    private static final int SNIFFED_ROWS = 200;
    private static final int SNIFFED_CHARACTERS = 2_000_000;
    private static final int FEWEST_SNIFFED_ROWS = 8;
    private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=(.)\"?");

    private Optional<Delimiter> delimiter = Optional.empty();
    private Optional<DecimalMark> decimalMark = Optional.empty();
    private Optional<Charset> encoding = Optional.empty();
    private OptionalInt headerRow = OptionalInt.empty();
    private List<String> textColumns = List.of();
    private Optional<List<String>> choices = Optional.empty();

    /** Says what parts the cells. */
    public TableReader withDelimiter(Delimiter given) {
        return changed(copy -> copy.delimiter = Optional.of(given));
    }

    /** Says which mark is the decimal one. The other may then group thousands. */
    public TableReader withDecimalMark(DecimalMark given) {
        return changed(copy -> copy.decimalMark = Optional.of(given));
    }

    /** Says how the text is encoded, unless it has a byte-order mark. */
    public TableReader withEncoding(Charset given) {
        return changed(copy -> copy.encoding = Optional.of(given));
    }

    /** Says on which line, counted from 1, the header stands; 0 for none. */
    public TableReader withHeaderRow(int line) {
        return changed(copy -> copy.headerRow = OptionalInt.of(line));
    }

    /**
     * Gives the columns that hold labels, by name or by position from 1. Their cells are kept as written. The empty
     * name stands for the index.
     */
    public TableReader keepingText(String... names) {
        return changed(copy -> copy.textColumns = List.of(names));
    }

    /** Says that the rows are points of a design. They need no numbers, and may hold choices such as "mean". */
    public TableReader ofDesign(List<String> words) {
        return changed(copy -> copy.choices = Optional.of(List.copyOf(words)));
    }

    /** Returns the lines of a text that is no table, in this reader's encoding. */
    public TextLines lines(InputStream in) throws IOException {
        return new TextLines(in, Limits.MOST_TABLE_BYTES, encoding);
    }

    /** Reads a file. A complaint about what it holds starts with the place in the file. */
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
        TextLines lines = lines(in);
        List<Row> top = top(lines);
        Optional<Delimiter> declared = takeSeparatorLine(top);
        if (top.isEmpty()) {
            throw FileAccess.refusal("there is nothing in it");
        }
        Delimiter parts = delimiter.or(() -> declared).orElseGet(() -> guess(top));
        top.forEach(row -> cells(row, parts));
        Header header = headerRow.isPresent() ? Header.at(headerRow.getAsInt(), top, parts) : Header.find(top, parts);
        if (header.firstData() == top.size()) {
            int last = top.get(top.size() - 1).line();
            throw new InputException(InputException.Kind.SYNTAX, "it has no rows of numbers below row " + last)
                    .onLine(last);
        }
        List<ColumnBuilder> columns = columns(header, parts, top);
        IntStream.Builder numbers = IntStream.builder();
        SummaryRows summaries = new SummaryRows(choices.orElse(List.of()), choices.isEmpty());
        Iterator<Row> sniffed = top.listIterator(header.firstData());
        long rows = 0;
        for (Row row = sniffed.next(); row != null; row = sniffed.hasNext() ? sniffed.next() : Row.next(lines)) {
            if (++rows * columns.size() > Limits.MOST_TABLE_CELLS) {
                throw Limits.passed("row " + row.line() + ": the table", Limits.MOST_TABLE_CELLS, "cell")
                        .onLine(row.line());
            }
            List<String> cells = cells(row, parts);
            if (fits(cells, parts, columns.size())) {
                for (int i = 0; i < columns.size(); i++) {
                    columns.get(i).add(i < cells.size() ? cells.get(i) : "", row.line());
                }
                numbers.add(row.line());
            } else if (!summaries.takeIfSummary(row, cells, columns.size())) {
                throw row.error(" has " + Numbers.count(cells.size(), "cell")
                        + ", but the table has " + Numbers.count(columns.size(), "column")
                        + (parts == Delimiter.COMMA ? "; with decimal commas, part the cells by semicolons" : ""));
            }
        }
        int[] dataLines = numbers.build().toArray();
        List<String> remarks = remarks(header, top, lines.guessedEncoding());
        List<Column> built = Lists.map(columns, column -> column.build(dataLines, remarks::add));
        return summaries.removeFrom(new Table(built, dataLines, !header.names().isEmpty(), remarks));
    }

    private TableReader changed(Consumer<TableReader> change) {
        TableReader copy = new TableReader();
        copy.delimiter = delimiter;
        copy.decimalMark = decimalMark;
        copy.encoding = encoding;
        copy.headerRow = headerRow;
        copy.textColumns = textColumns;
        copy.choices = choices;
        change.accept(copy);
        return copy;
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
        boolean loneNumbers = Row.body(top).stream()
                .map(row -> row.text().strip())
                .allMatch(text -> Cells.isNumber(text) && !text.contains(" "));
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

    private List<ColumnBuilder> columns(Header header, Delimiter parts, List<Row> top) {
        int width = parts.split(top.get(header.firstData()).text()).size();
        NumberReader decimals = new NumberReader(decimalMark, parts);
        List<String> names = header.names().isEmpty() ? Collections.nCopies(width, "") : header.names();
        Set<String> seen = new HashSet<>();
        List<ColumnBuilder> columns = new ArrayList<>();
        for (String name : names) {
            if (!name.isEmpty() && !seen.add(name)) {
                throw new InputException(InputException.Kind.SYNTAX, "two columns are called '" + name + "'")
                        .onLine(top.get(header.titleRows()).line());
            }
            int position = columns.size() + 1;
            boolean labels = textColumns.stream()
                    .anyMatch(wanted -> wanted.equals(Integer.toString(position))
                            || (!header.names().isEmpty() && Names.same(wanted, name)));
            columns.add(new ColumnBuilder(new Column.Heading(name, position, labels), decimals));
        }
        return columns;
    }

    private static List<String> cells(Row row, Delimiter parts) {
        List<String> cells = parts.split(row.text());
        if (cells.size() > Limits.MOST_TABLE_COLUMNS) {
            throw Limits.passed("row " + row.line(), Limits.MOST_TABLE_COLUMNS, "column")
                    .onLine(row.line());
        }
        return cells;
    }

    // Between spaces there is no telling which cell is missing.
    private static boolean fits(List<String> cells, Delimiter parts, int width) {
        return cells.size() < width
                ? parts != Delimiter.SPACE
                : cells.stream().skip(width).allMatch(String::isEmpty);
    }

    private static List<String> remarks(Header header, List<Row> top, boolean guessedEncoding) {
        List<String> remarks = new ArrayList<>();
        if (header.titleRows() > 0) {
            remarks.add("took " + Numbers.count(header.titleRows(), "row") + " above row "
                    + top.get(header.titleRows()).line() + " for a title");
        }
        if (header.hasUnits()) {
            Row units = top.get(header.firstData() - 1);
            remarks.add("took row " + units.line() + " ("
                    + CellReference.quote(units.text().strip()) + ") for units");
        }
        if (guessedEncoding) {
            remarks.add("took text that is not UTF-8 for Windows-1252; if names look wrong, give its code page with"
                    + " --encoding");
        }
        if (header.names().isEmpty()) {
            remarks.add("found no header, so the columns go by their positions");
        }
        return remarks;
    }
}
