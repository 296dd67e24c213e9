package org.simtestbed.internal.table;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.simtestbed.InputException;
import org.simtestbed.internal.Limits;
import org.simtestbed.internal.io.TextLines;

/** A row that is not empty, with the line on which it starts. */
record Row(int line, String text) {
    private static final int MOST_JOINED_LINES = 100;
    private static final Pattern OPEN_QUOTE = Pattern.compile("(^|[,;\\t ])\"");

    /** Returns the next row, or null after the last. A quoted cell may run over several lines. */
    static @Nullable Row next(TextLines lines) throws IOException {
        String text = nextLine(lines);
        while (text != null && isEmpty(text)) {
            text = nextLine(lines);
        }
        if (text == null) {
            return null;
        }
        int line = lines.number();
        while (text.indexOf('"') >= 0
                && text.chars().filter(c -> c == '"').count() % 2 == 1
                && OPEN_QUOTE.matcher(text).find()) {
            String more = nextLine(lines);
            if (more == null || lines.number() - line > MOST_JOINED_LINES || text.length() > Limits.LONGEST_LINE) {
                throw error(line, " opens a quote that is never closed");
            }
            text += " " + more;
        }
        return new Row(line, text);
    }

    /** Returns the rows that speak for a table: titles stand at its top, and summaries at its foot. */
    static List<Row> body(List<Row> rows) {
        int end = rows.size();
        while (end > 0 && SummaryWords.startsRow(rows.get(end - 1).text())) {
            end--;
        }
        // Where no row of numbers is left, those words were the data's own labels.
        boolean left = end > 1 && rows.get(end - 1).text().chars().anyMatch(Character::isDigit);
        return left ? rows.subList(end / 2, end) : rows.subList(rows.size() / 2, rows.size());
    }

    private static @Nullable String nextLine(TextLines lines) throws IOException {
        String text = lines.next();
        if (lines.number() > Limits.MOST_TABLE_LINES) {
            throw Limits.passed("the table", Limits.MOST_TABLE_LINES, "line").onLine(lines.number());
        }
        return text;
    }

    // Bare separators are how a spreadsheet writes an empty row, but a lone "" is how pandas writes a missing value.
    private static boolean isEmpty(String text) {
        boolean separators = false;
        boolean quotes = false;
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (character == '"') {
                quotes = true;
            } else if (character == ',' || character == ';' || character == '\t') {
                separators = true;
            } else if (!Delimiter.isBlank(character) && character != '\u001A') {
                return TextLines.isCodeFence(text);
            }
        }
        return separators || !quotes;
    }

    /** Returns the complaint that this row is malformed; the words follow its number. */
    InputException error(String words) {
        return error(line, words);
    }

    static InputException error(int line, String words) {
        return new InputException(InputException.Kind.SYNTAX, "row " + line + words).onLine(line);
    }
}
