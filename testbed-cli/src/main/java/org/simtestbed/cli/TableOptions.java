package org.simtestbed.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.simtestbed.internal.io.Encodings;
import org.simtestbed.internal.table.DecimalMark;
import org.simtestbed.internal.table.Delimiter;
import org.simtestbed.internal.table.TableReader;
import org.simtestbed.internal.text.Names;
import picocli.CommandLine.Option;

/** The options that settle what a table's form leaves open. */
final class TableOptions {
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

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "A code page other than Windows-1252, such as windows-1251 or shift_jis.")
    private @Nullable String encoding;

    TableReader reader() {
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
        if (encoding != null) {
            reader = reader.withEncoding(Encodings.named(encoding));
        }
        return headerRow == null ? reader : reader.withHeaderRow(Action.atLeast(0, "--header-row", headerRow));
    }
}
