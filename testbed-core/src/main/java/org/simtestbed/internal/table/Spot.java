package org.simtestbed.internal.table;

/**
 * A cell, for a message.
 *
 * @param column the column's position from 1, with its name
 */
record Spot(int line, String column, String text) {
    private static final int LONGEST_QUOTE = 40;

    static String quote(String text) {
        return "'" + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text) + "'";
    }

    @Override
    public String toString() {
        return "row " + line + ", column " + column + ": " + (text.isEmpty() ? "the cell is empty" : quote(text));
    }
}
