package org.simtestbed.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.simtestbed.internal.io.Json;
import org.simtestbed.internal.text.TableFormat;
import org.simtestbed.internal.text.TextTable;

/**
 * Where a command reads and writes: results go to {@code out}, and progress and messages to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal, on which a line can be drawn again
 */
record Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    private static final int MOST_LISTED = 8;

    static Terminal system() {
        // What a Java plug-in prints must not end up inside a result.
        System.setOut(System.err);
        return new Terminal(
                System.in,
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                Boolean.getBoolean("testbed.terminal"));
    }

    /** Writes a line of the result. Lines end alike on every system. */
    void line(String text) {
        out.print(text + "\n");
    }

    /** Writes a paragraph of the result, wrapped, with its later lines indented. */
    void paragraph(String text, String indent) {
        StringBuilder line = new StringBuilder();
        for (String word : printable(text).split(" ", -1)) {
            if (line.length() + word.length() > 100 && !line.toString().isBlank()) {
                line(line.toString().stripTrailing());
                line = new StringBuilder(indent);
            }
            line.append(word).append(' ');
        }
        line(line.toString().stripTrailing());
    }

    void table(TextTable table) {
        out.print(TableFormat.PLAIN.write(table));
    }

    void json(JsonNode node) {
        out.print(Json.pretty(node));
    }

    /** Writes a message beside the result. */
    synchronized void tell(String message) {
        out.flush();
        err.print((interactive ? "\r\033[K" : "") + printable(message) + "\n");
        err.flush();
    }

    void warn(String warning) {
        tell("warning: " + warning);
    }

    /** Tells the first few messages, and where the rest are. */
    void tellSome(List<String> messages, String place) {
        messages.stream().limit(MOST_LISTED).forEach(this::tell);
        if (messages.size() > MOST_LISTED) {
            tell("... and " + (messages.size() - MOST_LISTED) + " more, listed in " + place);
        }
    }

    // Text from a file must not steer the terminal.
    private static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }

    private static PrintWriter writer(FileDescriptor descriptor) {
        return new PrintWriter(
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8)));
    }
}
