package org.simtestbed.cli.internal.options;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.simtestbed.study.TableOptions;
import picocli.CommandLine.Option;

/** The options that settle what a table's form leaves open. */
public final class TableFlags {
    @Option(names = "--delimiter", paramLabel = "NAME", description = "If unclear: comma, semicolon, tab, space, none.")
    private @Nullable String delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "If unclear: point or comma.")
    private @Nullable String decimal;

    @Option(names = "--header-row", paramLabel = "N", description = "If unclear: the header's line, or 0 for none.")
    private @Nullable Integer headerRow;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "A code page other than Windows-1252, such as windows-1251 or shift_jis.")
    private @Nullable String encoding;

    public TableOptions options() {
        return new TableOptions(
                Optional.ofNullable(delimiter),
                Optional.ofNullable(decimal),
                Optional.ofNullable(headerRow),
                Optional.ofNullable(encoding));
    }
}
