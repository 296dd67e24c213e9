package org.simtestbed.study;

import java.util.Optional;

/**
 * Settles what the form of a table leaves open. Whatever is empty is told from the table.
 *
 * @param delimiter comma, semicolon, tab, space or none
 * @param decimalMark point or comma
 * @param headerRow the header's line from 1, or 0 for none
 * @param encoding the code page of text that is not Unicode, such as windows-1251
 */
public record TableOptions(
        Optional<String> delimiter,
        Optional<String> decimalMark,
        Optional<Integer> headerRow,
        Optional<String> encoding) {
    /** Leaves everything to the table. */
    public static final TableOptions DETECTED =
            new TableOptions(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
}
