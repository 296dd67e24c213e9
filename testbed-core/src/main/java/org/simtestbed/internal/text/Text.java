package org.simtestbed.internal.text;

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

    @Override
    public String toString() {
        return text.toString();
    }
}
