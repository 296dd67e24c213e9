package org.simtestbed.study.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.io.Encodings;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.table.Column;
import org.simtestbed.internal.table.DecimalMark;
import org.simtestbed.internal.table.Delimiter;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.internal.text.Names;
import org.simtestbed.study.Listener;
import org.simtestbed.study.TableOptions;
import org.simtestbed.study.TableSource;

/** Reads the tables that operations are given. */
public final class Tables {
    private static final Map<String, String> SPELLED =
            Map.of(",", "comma", ";", "semicolon", "\t", "tab", "\\t", "tab", " ", "space", ".", "point");

    /** Makes something of a source's bytes. */
    public interface Reading<T> {
        T from(InputStream in) throws IOException;
    }

    private Tables() {}

    public static TableReader reader(TableOptions options) {
        TableReader reader = new TableReader();
        Optional<Delimiter> delimiter = options.delimiter().map(name -> named("delimiter", name, Delimiter.class));
        Optional<DecimalMark> mark = options.decimalMark().map(name -> named("decimal mark", name, DecimalMark.class));
        Optional<Charset> encoding = options.encoding().map(Encodings::named);
        Optional<Integer> headerRow = options.headerRow().map(line -> Options.atLeast(0, "header-row", line));
        reader = delimiter.map(reader::withDelimiter).orElse(reader);
        reader = mark.map(reader::withDecimalMark).orElse(reader);
        reader = encoding.map(reader::withEncoding).orElse(reader);
        return headerRow.map(reader::withHeaderRow).orElse(reader);
    }

    private static <E extends Enum<E>> E named(String kind, String name, Class<E> type) {
        return Names.constant(kind, SPELLED.getOrDefault(name, name), type);
    }

    /** Reads a table in which some columns hold labels, and makes something of it. */
    public static <T> T read(TableSource source, Listener listener, Function<Table, T> use, String... textColumns) {
        TableReader reader = reader(source.options()).keepingText(textColumns);
        return naming(source.name(), () -> {
            Table table = source.stream().isPresent() ? open(source, reader::read) : reader.read(source.name());
            try {
                return use.apply(table);
            } finally {
                // How the table was read may explain a complaint, too.
                table.remarks().forEach(listener::note);
            }
        });
    }

    public static InputException wrongRow(int line, String words) {
        return new InputException("row " + line + words).onLine(line);
    }

    public static List<String> names(List<Column> columns) {
        return Lists.map(columns, Column::name);
    }

    /** Reads a source's bytes, and closes it. */
    public static <T> T open(TableSource source, Reading<T> reading) {
        try (InputStream in =
                source.stream().isPresent() ? source.stream().get() : Files.newInputStream(source.name())) {
            return reading.from(in);
        } catch (IOException e) {
            throw new InputException(FileAccess.reason(e), e);
        }
    }

    /** Puts a place, such as a table's file or one of its columns, in front of any complaint of some work. */
    public static <T> T naming(Object place, Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            throw e.at(place.toString());
        }
    }
}
