package org.simtestbed.internal.table;

/** What parts a number's whole from its fraction. */
public enum DecimalMark {
    POINT,
    COMMA;

    char character() {
        return this == POINT ? '.' : ',';
    }

    /** Returns the mark that may group thousands when this one is the decimal mark. */
    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
