package org.simtestbed.internal.text;

import org.simtestbed.Numbers;

/** Builds a text for readers out of lines, wrapped paragraphs and tables. Lines end alike on every system. */
public final class Text {
    private static final int WIDTH = 100;

    private final StringBuilder text = new StringBuilder();

    public Text line(String line) {
        text.append(line).append('\n');
        return this;
    }

    /** Adds a paragraph, wrapped, with its later lines indented. */
    public Text paragraph(String paragraph, String indent) {
        StringBuilder line = new StringBuilder();
        for (String word : printable(paragraph).split(" ", -1)) {
            if (line.length() + word.length() > WIDTH && !line.toString().isBlank()) {
                line(line.toString().stripTrailing());
                line = new StringBuilder(indent);
            }
            line.append(word).append(' ');
        }
        return line(line.toString().stripTrailing());
    }

    public Text table(TextTable table) {
        text.append(TableFormat.PLAIN.write(table));
        return this;
    }

    /** Blanks the control characters, with which text from a file could steer a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
    }

    /** Returns a time in the units that suit it, as in "2 min 5 s". */
    public static String duration(double nanos) {
        long seconds = Math.round(nanos / 1e9);
        if (seconds < 10) {
            return Numbers.fixed(nanos / 1e9, 1) + " s";
        }
        return seconds < 90
                ? seconds + " s"
                : seconds < 3600
                        ? seconds / 60 + " min " + seconds % 60 + " s"
                        : seconds / 3600 + " h " + seconds % 3600 / 60 + " min";
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
