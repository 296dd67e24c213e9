package org.simtestbed;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Writes and reads numbers alike on every JDK and in every locale. Use it for messages and notes: they are stored with
 * the results, and {@link Double#toString} and {@link String#format} would make those differ between machines.
 */
public final class Numbers {
    private static final double LARGEST_PLAIN_INTEGER = 1e15;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

    private Numbers() {}

    /** Returns the shortest text that reads back as exactly this value, without a fraction if it is whole. */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN_INTEGER) {
            return Long.toString((long) value);
        }
        // Double.toString changed its digits in JDK 19; Jackson carries the newer algorithm.
        return NumberOutput.toString(value, true);
    }

    /** Returns the values written by {@link #exact} and joined. */
    public static String join(double[] values, String separator) {
        StringJoiner joined = new StringJoiner(separator);
        for (double value : values) {
            joined.add(exact(value));
        }
        return joined.toString();
    }

    /** Returns the value for a reader: to so many significant digits, though a whole part is never cut. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value) || value == 0) {
            return exact(value);
        }
        BigDecimal decimal = new BigDecimal(value);
        int wholeDigits = decimal.precision() - decimal.scale();
        if (wholeDigits > 9 || wholeDigits < -4) {
            BigDecimal cut = decimal.round(new MathContext(digits)).stripTrailingZeros();
            int exponent = cut.precision() - cut.scale() - 1;
            return cut.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
        }
        return decimal.round(new MathContext(Math.max(digits, wholeDigits)))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Returns the value with exactly so many decimals. */
    public static String fixed(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return exact(value);
        }
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** Returns a share as a percentage, such as {@code 97.5%}. */
    public static String percent(double share) {
        return rounded(100 * share, share > 0.999 && share < 1 ? 12 : 4) + "%";
    }

    /** Returns a count with its noun, such as {@code 1 run} or {@code 5,000 runs}. */
    public static String count(long count, String noun) {
        // A Formatter would load the locale data, which every command would then wait for.
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits + " " + noun + (count == 1 ? "" : "s");
    }

    /** Reads a plain decimal number; Java's own suffixes, hexadecimals and names of special values are not. */
    public static OptionalDouble parse(String text) {
        String plain = text.strip().replace('−', '-');
        return DECIMAL.matcher(plain).matches() ? OptionalDouble.of(Double.parseDouble(plain)) : OptionalDouble.empty();
    }
}
