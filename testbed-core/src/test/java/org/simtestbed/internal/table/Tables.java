package org.simtestbed.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Reads tables that are written on one line, with a bar for each line end. */
final class Tables {
    private Tables() {}

    static Table read(String text, String... labels) {
        return read(
                new TableReader().keepingText(labels), text.replace('|', '\n').getBytes(StandardCharsets.UTF_8));
    }

    static Table read(TableReader reader, byte[] bytes) {
        try {
            return reader.read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
