package org.simtestbed.random;

import org.simtestbed.random.internal.LogExp;

/**
 * The logarithm, exponential and power in plain Java. Unlike {@link Math}'s they have the same bits on every machine, and
 * unlike {@link StrictMath}'s they are fast and nearly always correctly rounded, so that they agree with Python's.
 */
public final class PortableMath {
    private PortableMath() {}

    /** Returns the natural logarithm. */
    public static double log(double x) {
        if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
            return StrictMath.log(x);
        }
        return LogExp.logMinus(x, 0);
    }

    /** Returns e to the power x. */
    public static double exp(double x) {
        return Math.abs(x) < 650 ? LogExp.expOfSum(x, 0) : StrictMath.exp(x);
    }

    /** Returns x to the power y. Unlike {@link StrictMath#pow} it allocates nothing, except at extreme arguments. */
    public static double pow(double x, double y) {
        double log = log(x);
        double product = y * log;
        if (!(x >= Double.MIN_NORMAL && Math.abs(product) < 64)) {
            return StrictMath.pow(x, y);
        }
        // The exponential magnifies what rounding took from the logarithm and the product, so both are put back.
        double yHigh = highHalf(y);
        double logHigh = highHalf(log);
        double lost = (yHigh * logHigh - product) + (y - yHigh) * logHigh + y * (log - logHigh);
        return LogExp.expOfSum(product, lost + y * LogExp.logMinus(x, log));
    }

    private static double highHalf(double x) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(x) & -(1L << 27));
    }
}
