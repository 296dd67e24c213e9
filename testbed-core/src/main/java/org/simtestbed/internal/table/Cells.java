package org.simtestbed.internal.table;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells numbers from other cells. */
final class Cells {
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)[-+]?(nan|inf|infinity|∞)|n/?a|n\\.a\\.|<na>|null|none|nil|missing|error|#[a-z/0]+[!?]?|[-–—?.]+");
    private static final Pattern REMARK = Pattern.compile(
            "(?i)(?!(true|false|yes|no|[tfyn]|wahr|falsch|vrai|faux|ja|nein|oui|non|pass|fail)$|[a-z]{3} ?[\\d.,]+$)\\p{L}"
                    + "|\\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4}");
    private static final String SPACING = " \u00A0\u2009\u202F'’";
    private static final Pattern GROUPED_WITH_POINT = grouped(",", "\\.");
    private static final Pattern GROUPED_WITH_COMMA = grouped(".", ",");

    private Cells() {}

    /** Returns the number in a cell with either decimal mark, or NaN if it holds none that is finite. */
    static double number(String cell) {
        String text = cell.replace('−', '-').replace(',', '.');
        int at = afterSign(text, 0);
        int end = afterDigits(text, at);
        int digits = end - at;
        if (text.startsWith(".", end)) {
            int point = end;
            end = afterDigits(text, point + 1);
            digits += end - point - 1;
        }
        if (digits > 0 && (text.startsWith("e", end) || text.startsWith("E", end))) {
            at = afterSign(text, end + 1);
            end = afterDigits(text, at);
            digits = end - at;
        }
        double value = digits > 0 && end == text.length() ? NumberInput.parseDouble(text, true) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Like {@link #number(String)} when the decimal mark is known, so that thousands may be grouped. */
    static double number(String cell, DecimalMark mark) {
        double plain = cell.indexOf(mark.other().character()) < 0 ? number(cell) : Double.NaN;
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Matcher grouped = (mark == DecimalMark.POINT ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA).matcher(cell);
        return grouped.matches() ? number(cell.replace(grouped.group(1), "")) : Double.NaN;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell, DecimalMark.POINT)) || !Double.isNaN(number(cell, DecimalMark.COMMA));
    }

    static boolean isWhole(String cell) {
        return cell.matches("[-+]?\\d+");
    }

    /** Says whether the one mark in a number, as in 1,234, might as well group thousands. */
    static boolean mayGroupThousands(String number, DecimalMark mark) {
        int first = number.startsWith("−") ? 1 : afterSign(number, 0);
        int at = number.indexOf(mark.character());
        return at > first
                && at <= first + 3
                && number.charAt(first) != '0'
                && number.length() == at + 4
                && afterDigits(number, at + 1) == number.length();
    }

    /** Says whether a cell reads like a name, and not like a number, a spoilt number or the lack of one. */
    static boolean isName(String cell) {
        return !cell.isEmpty() && !isNumber(cell) && !NO_VALUE.matcher(cell).matches();
    }

    /** Says whether a cell is a remark or a date, which cannot stand for a number as "yes" or "5%" can. */
    static boolean isRemark(String cell) {
        return isName(cell) && REMARK.matcher(cell).lookingAt();
    }

    // Threes, or in India twos before the last three, with the same separator throughout.
    private static Pattern grouped(String separator, String decimal) {
        return Pattern.compile("[-+−]?[1-9]\\d{0,2}([" + separator + SPACING + "])"
                + "(?:(?:\\d{3}\\1){0,5}|(?<=\\b\\d{1,2},)(?:\\d\\d,){1,7})\\d{3}(?:" + decimal + "\\d+)?");
    }

    private static int afterSign(String text, int at) {
        return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
