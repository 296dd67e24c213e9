package org.simtestbed.study.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.io.TextLines;

/** Parses YAML or JSON, in any encoding, into {@link Node}s. It builds no object that the text names. */
final class Document {
    private static final Pattern START_OF_JSON = Pattern.compile("\\s*+\\{\\s*+\"");

    private Document() {}

    static Node read(InputStream in, boolean json) throws IOException {
        String text = text(new TextLines(in, Limits.MOST_FILE_BYTES));
        return (json || START_OF_JSON.matcher(text).lookingAt() ? JsonText.parse(text) : YamlText.parse(text)).placed();
    }

    // Text copied from a web page brings its code fence and no-break spaces.
    private static String text(TextLines lines) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (lines.looksGarbled()) {
                throw Node.invalid(lines.number(), "this is neither UTF-8 nor Windows-1252; save the file as UTF-8");
            }
            text.append(TextLines.isCodeFence(line) || line.isBlank() ? "" : line.replace('\u00A0', ' '))
                    .append('\n');
        }
        return text.toString();
    }
}
