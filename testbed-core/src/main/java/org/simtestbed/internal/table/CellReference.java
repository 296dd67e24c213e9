package org.simtestbed.internal.table;

import org.simtestbed.InputException;

/** Where a cell is and what it holds, for a message. The column is its position from 1, with its name. */
record CellReference(int line, String column, String text) {
    private static final int LONGEST_QUOTE = 40;

    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    /** Returns the complaint that this cell cannot be read; the words follow its place and its text. */
    InputException error(String words) {
        return new InputException(InputException.Kind.SYNTAX, this + words).onLine(line);
    }

    @Override
    public String toString() {
        return "row " + line + ", column " + column + ": " + (text.isEmpty() ? "the cell is empty" : quote(text));
    }
}
