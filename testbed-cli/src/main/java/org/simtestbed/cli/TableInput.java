package org.simtestbed.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.simtestbed.InputException;
import org.simtestbed.internal.io.FileAccess;
import org.simtestbed.internal.table.Table;
import org.simtestbed.internal.table.TableReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that reads a user's table. */
final class TableInput {
    private static final String STANDARD_INPUT = "-";

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A table as text; - or nothing for standard input.")
    private Path file = Path.of(STANDARD_INPUT);

    @Mixin
    private TableOptions options = new TableOptions();

    /** Returns the name of the input, for messages and titles. */
    String name() {
        return isStandardInput() ? "standard input" : file.toString();
    }

    /** Returns the file, unless the table comes from standard input. */
    Optional<Path> file() {
        return isStandardInput() ? Optional.empty() : Optional.of(file);
    }

    /**
     * Reads the table and makes something of it. A complaint from either step gets the file's name in front.
     *
     * @param textColumns the columns that hold labels
     */
    <T> T read(Terminal terminal, Function<Table, T> use, String... textColumns) {
        TableReader reader = options.reader().keepingText(textColumns);
        if (isStandardInput() && terminal.interactive()) {
            terminal.tell("Reading the table from standard input");
        }
        return Action.at(name(), () -> {
            Table table = read(reader, terminal);
            try {
                return use.apply(table);
            } finally {
                // How the table was read may explain a complaint, too.
                table.remarks().forEach(remark -> terminal.tell("note: " + remark));
            }
        });
    }

    private Table read(TableReader reader, Terminal terminal) {
        try {
            return isStandardInput() ? reader.read(terminal.in()) : reader.read(file);
        } catch (IOException e) {
            throw new InputException(FileAccess.reason(e), e);
        }
    }

    private boolean isStandardInput() {
        return file.toString().equals(STANDARD_INPUT);
    }
}
