package org.simtestbed.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.csv.CSVFormat;
import org.simtestbed.Numbers;

/** Writes CSV whose numbers read back exactly and whose text stays text in a spreadsheet. */
public final class CsvWriter {
    private static final CSVFormat FORMAT = CSVFormat.RFC4180;
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final Appendable out;
    private boolean atRowStart = true;

    public CsvWriter(Appendable out) {
        this.out = out;
    }

    /** Writes a whole row of text. */
    public CsvWriter row(List<String> cells) {
        cells.forEach(this::text);
        return endRow();
    }

    /** Writes text. What a spreadsheet would run as a formula gets an apostrophe in front. */
    public CsvWriter text(String text) {
        if (isPlain(text)) {
            return cell(text);
        }
        String start = text.replaceFirst("^ +", "");
        boolean formula = !start.isEmpty() && FORMULA_STARTS.indexOf(start.charAt(0)) >= 0;
        return cell(FORMAT.format(formula ? "'" + text : text));
    }

    /** Writes a number, or an empty cell for NaN. */
    public CsvWriter number(double value) {
        return cell(Double.isNaN(value) ? "" : Numbers.exact(value));
    }

    /** Writes a number that is text already. Unlike other text it may start with a minus. */
    public CsvWriter writtenNumber(String number) {
        return cell(number.contains(",") ? FORMAT.format(number) : number);
    }

    /** Writes the value of a factor: a number as it is, and anything else as text. */
    public CsvWriter value(String text) {
        OptionalDouble number = Numbers.parse(text);
        return number.isPresent() ? number(number.getAsDouble()) : text(text);
    }

    /** Writes numbers into one cell, joined by spaces. */
    public CsvWriter point(double[] x) {
        return cell(Numbers.join(x, " "));
    }

    public CsvWriter flag(boolean value) {
        return cell(Boolean.toString(value));
    }

    public CsvWriter endRow() {
        append("\n");
        atRowStart = true;
        return this;
    }

    // Nearly all cells need no quotes, which the library takes far longer to find out.
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == ',' || c == '"' || c < ' ') {
                return false;
            }
        }
        return text.isEmpty() || (Character.isLetterOrDigit(text.charAt(0)) && !text.endsWith(" "));
    }

    private CsvWriter cell(String encoded) {
        if (!atRowStart) {
            append(",");
        }
        append(encoded);
        atRowStart = false;
        return this;
    }

    private void append(String text) {
        try {
            out.append(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
