package org.simtestbed.table.internal;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.regex.Pattern;

/** Tells numbers from other cells. */
final class Cells {
    private static final Pattern NO_VALUE = Pattern.compile(
            "(?i)[-+]?(nan|inf|infinity|∞)|n/?a|n\\.a\\.|<na>|null|none|nil|missing|error|#[a-z/0]+[!?]?|[-–—?.]+");
    private static final Pattern MAY_BE_THOUSANDS = Pattern.compile("[-+−]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern GROUPED_BY_COMMA = Pattern.compile("[-+−]?[1-9]\\d{0,2}(,\\d{3}){1,6}(\\.\\d+)?");
    private static final Pattern GROUPED_BY_POINT = Pattern.compile("[-+−]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d+)?");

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

    /** Like {@link #number(String)} when the decimal mark is known, so that the other one may group thousands. */
    static double number(String cell, DecimalMark mark) {
        String other = mark == DecimalMark.POINT ? "," : ".";
        if (!cell.contains(other)) {
            return number(cell);
        }
        Pattern grouped = mark == DecimalMark.POINT ? GROUPED_BY_COMMA : GROUPED_BY_POINT;
        return grouped.matcher(cell).matches() ? number(cell.replace(other, "")) : Double.NaN;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell)) || isGrouped(cell);
    }

    static boolean isWhole(String cell) {
        return cell.matches("[-+]?\\d+");
    }

    static boolean isGrouped(String cell) {
        return GROUPED_BY_COMMA.matcher(cell).matches()
                || GROUPED_BY_POINT.matcher(cell).matches();
    }

    /** Says whether the comma in a number, as in 1,234, might as well group thousands. */
    static boolean mayBeThousands(String cell) {
        return MAY_BE_THOUSANDS.matcher(cell).matches();
    }

    /** Says whether a cell reads like a name, and not like a number, a spoilt number or the lack of one. */
    static boolean isName(String cell) {
        return !cell.isEmpty() && !isNumber(cell) && !NO_VALUE.matcher(cell).matches();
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
