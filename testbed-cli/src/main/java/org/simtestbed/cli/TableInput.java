package org.simtestbed.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.FileAccess;
import org.simtestbed.internal.Names;
import org.simtestbed.table.internal.DecimalMark;
import org.simtestbed.table.internal.Delimiter;
import org.simtestbed.table.internal.Table;
import org.simtestbed.table.internal.TableReader;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of a command that reads a user's table. */
final class TableInput {
    private static final String STANDARD_INPUT = "-";

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A table as text; - or nothing for standard input.")
    private Path file = Path.of(STANDARD_INPUT);

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "If it is not clear: comma, semicolon, tab, space or none.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "If it is not clear: point or comma.")
    private @Nullable String decimal;

    @Option(
            names = "--header-row",
            paramLabel = "N",
            description = "If it is not clear: the header's line, or 0 for none.")
    private @Nullable Integer headerRow;

    /** Returns the name of the input, for messages and titles. */
    String name() {
        return isStandardInput() ? "standard input" : file.toString();
    }

    /**
     * Reads the table and makes something of it. A complaint from either step gets the file's name in front.
     *
     * @param textColumns the columns that hold labels
     */
    <T> T read(Terminal terminal, Function<Table, T> use, String... textColumns) {
        TableReader reader = reader().keepingText(textColumns);
        if (isStandardInput() && terminal.interactive()) {
            terminal.tell("Reading the table from standard input");
        }
        return Action.at(name(), () -> {
            try {
                Table table = isStandardInput() ? reader.read(terminal.in()) : reader.read(file);
                T result = use.apply(table);
                table.remarks().forEach(remark -> terminal.tell("note: " + remark));
                return result;
            } catch (IOException e) {
                throw new InputException(FileAccess.reason(e), e);
            }
        });
    }

    private boolean isStandardInput() {
        return file.toString().equals(STANDARD_INPUT);
    }

    private TableReader reader() {
        Map<String, String> spelled =
                Map.of(",", "comma", ";", "semicolon", "\t", "tab", "\\t", "tab", " ", "space", ".", "point");
        TableReader reader = new TableReader();
        if (delimiter != null) {
            reader = reader.withDelimiter(
                    Names.constant("delimiter", spelled.getOrDefault(delimiter, delimiter), Delimiter.class));
        }
        if (decimal != null) {
            reader = reader.withDecimalMark(
                    Names.constant("decimal mark", spelled.getOrDefault(decimal, decimal), DecimalMark.class));
        }
        return headerRow == null ? reader : reader.withHeaderRow(Action.atLeast(0, "--header-row", headerRow));
    }
}
