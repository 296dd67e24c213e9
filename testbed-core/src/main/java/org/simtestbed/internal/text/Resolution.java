package org.simtestbed.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.simtestbed.Numbers;

/** Words how large a violation a check may have missed. The figure is rounded up, so that it stays a bound. */
public final class Resolution {
    private Resolution() {}

    public static String clause(double violation) {
        return "a violation of "
                + (Double.isFinite(violation) ? "up to " + figure(violation) : "any size")
                + " could go unseen";
    }

    /** Writes a bound with two digits. */
    public static String figure(double bound) {
        return Numbers.rounded(roundedUp(bound), 2);
    }

    /** Rounds up to two digits. */
    public static double roundedUp(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .round(new MathContext(2, RoundingMode.UP))
                        .doubleValue()
                : value;
    }
}
