package org.simtestbed.table.internal;

/** What parts a number's whole from its fraction. */
public enum DecimalMark {
    POINT,
    COMMA
}
