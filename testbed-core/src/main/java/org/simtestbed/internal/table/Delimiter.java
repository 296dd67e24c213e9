package org.simtestbed.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.simtestbed.internal.Limits;

/** What parts the cells of a row. */
public enum Delimiter {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    /** Any run of spaces and tabs. */
    SPACE(' '),
    /** The table has a single column. */
    NONE('\0');

    private final char mark;

    Delimiter(char mark) {
        this.mark = mark;
    }

    static Optional<Delimiter> of(char mark) {
        return Arrays.stream(values())
                .filter(delimiter -> delimiter.mark == mark)
                .findFirst();
    }

    /** Returns the cells of a row, without their quotes and the blanks around them; at most one past the limit. */
    List<String> split(String row) {
        String line = this == SPACE ? strip(row) : row;
        List<String> cells = new ArrayList<>();
        int at = 0;
        while (at <= line.length() && cells.size() <= Limits.MOST_TABLE_COLUMNS) {
            while (at < line.length() && isBlank(line.charAt(at)) && (this == SPACE || line.charAt(at) != mark)) {
                at++;
            }
            int closing = closingQuote(line, at);
            int end = endOfCell(line, Math.max(at, closing));
            String cell = strip(line.substring(at, end));
            boolean quoted = closing > at && cell.length() == closing - at + 1;
            cells.add(quoted ? strip(cell.substring(1, cell.length() - 1).replace("\"\"", "\"")) : cell);
            at = end + 1;
        }
        return cells;
    }

    private int endOfCell(String line, int from) {
        int end = this == SPACE ? from : line.indexOf(mark, from);
        while (this == SPACE && end < line.length() && !isBlank(line.charAt(end))) {
            end++;
        }
        return end < 0 ? line.length() : end;
    }

    private static int closingQuote(String line, int opening) {
        if (!line.startsWith("\"", opening)) {
            return -1;
        }
        int at = line.indexOf('"', opening + 1);
        while (at >= 0 && line.startsWith("\"", at + 1)) {
            at = line.indexOf('"', at + 2);
        }
        return at;
    }

    private static String strip(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (to > from && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    static boolean isBlank(char character) {
        return character == ' '
                || character == '\t'
                || character == '\f'
                || (character > 0x7F && (Character.isSpaceChar(character) || character == '\u200B'));
    }
}
