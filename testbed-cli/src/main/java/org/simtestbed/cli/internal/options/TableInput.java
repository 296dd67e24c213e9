package org.simtestbed.cli.internal.options;

import java.nio.file.Path;
import java.util.Optional;
import org.simtestbed.cli.internal.console.Terminal;
import org.simtestbed.study.TableSource;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments of a command that reads a user's table. */
public final class TableInput {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A table as text; - or nothing for standard input.")
    private Path file = Path.of("-");

    @Mixin
    private TableFlags flags = new TableFlags();

    public TableSource source(Terminal terminal) {
        if (!file.toString().equals("-")) {
            return new TableSource(file, Optional.empty(), flags.options());
        }
        if (terminal.interactive()) {
            terminal.tell("Reading the table from standard input");
        }
        return new TableSource(Path.of("standard input"), Optional.of(terminal.in()), flags.options());
    }
}
