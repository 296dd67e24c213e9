package org.simtestbed.random.internal;

import java.math.BigInteger;

/** The tables and the parts of the logarithm and the exponential, which single calls and blocks of variates share. */
public final class LogExp {
    private static final int PRECISION = 120;
    private static final BigInteger ONE = BigInteger.ONE.shiftLeft(PRECISION);
    private static final BigInteger LOG_2 = logOfRatio(2, 1);
    // Short enough that its products with exponents and table steps are exact.
    static final double LOG_2_HIGH = leadingBits(LOG_2, 35);
    static final double LOG_2_LOW = remainder(LOG_2, LOG_2_HIGH);

    private static final int CELL_BITS = 8;
    private static final int CELLS = 1 << CELL_BITS;
    static final long FIRST_CELL = Double.doubleToRawLongBits(0.6875);
    static final double[] LOG_TABLE = logTable();

    private static final int STEP_BITS = 7;
    private static final int STEPS = 1 << STEP_BITS;
    private static final double STEPS_PER_UNIT = STEPS / (LOG_2_HIGH + LOG_2_LOW);
    private static final double[] EXP_TABLE = expTable();

    // Near it doubles are the whole numbers, and their low bits are those numbers.
    static final double WHOLE_NUMBERS = 0x1.8p52;

    private LogExp() {}

    /** Converts a number below 2⁵¹ in size. Unlike a cast's instruction, these wait for no earlier result. */
    public static double toDouble(long whole) {
        return Double.longBitsToDouble(Double.doubleToRawLongBits(WHOLE_NUMBERS) + whole) - WHOLE_NUMBERS;
    }

    /** Rounds a number below 2⁵¹ in size. Unlike {@link Math#rint} it is fast before the JIT compiler optimizes it. */
    public static double nearestWhole(double x) {
        return (x + WHOLE_NUMBERS) - WHOLE_NUMBERS;
    }

    /** Returns where the table holds the cell of a number, given by how much its bits exceed the first cell's. */
    static int logRow(long offset) {
        return 3 * ((int) (offset >>> (52 - CELL_BITS)) & (CELLS - 1));
    }

    /** Returns ln(1 + r) − r for an r no larger than a cell. */
    static double logBeyondLinear(double r) {
        double r2 = r * r;
        return r2 * ((r * (1.0 / 3) - 0.5) + r2 * ((r * 0.2 - 0.25) + r2 * (r * (1.0 / 7) - 1.0 / 6 - r2 * 0.125)));
    }

    /** Returns ln x less a number. It subtracts before rounding, so taking off the rounded logarithm leaves its error. */
    public static double logMinus(double x, double subtrahend) {
        // x = 2^k z with z near 1, and z c = 1 + r for the short multiplier c of z's cell.
        long bits = Double.doubleToRawLongBits(x);
        long offset = bits - FIRST_CELL;
        int row = logRow(offset);
        long exponent = offset >> 52;
        long reduced = bits - (exponent << 52);
        double k = toDouble(exponent);
        double z = Double.longBitsToDouble(reduced);
        double zHigh = Double.longBitsToDouble(reduced & -(1L << 26));
        double c = LOG_TABLE[row];
        double r = (zHigh * c - 1) + (z - zHigh) * c; // exact
        double head = k * LOG_2_HIGH + LOG_TABLE[row + 1]; // exact
        double sum = head + r;
        double lost = (head - sum) + r + (k * LOG_2_LOW + LOG_TABLE[row + 2]);
        return (sum - subtrahend) + (lost + logBeyondLinear(r));
    }

    /** Returns the exponential of x + tail, for a small tail and an x below 650 in size. */
    public static double expOfSum(double x, double tail) {
        double steps = expSteps(x);
        return expOfParts(steps, expOfRest(x, tail, steps));
    }

    /** Returns {@link #WHOLE_NUMBERS} plus the n for which x = n ln(2) / 128 + r with r small. */
    public static double expSteps(double x) {
        return x * STEPS_PER_UNIT + WHOLE_NUMBERS;
    }

    /** Returns eʳ − 1 for the r that those steps leave of x + tail. */
    public static double expOfRest(double x, double tail, double steps) {
        double n = steps - WHOLE_NUMBERS;
        double r = (x - n * (LOG_2_HIGH / STEPS)) - (n * (LOG_2_LOW / STEPS) - tail);
        double r2 = r * r;
        return r + r2 * ((0.5 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120) + r2 * (1.0 / 720)));
    }

    /** Returns the exponential, given what the two methods above return. */
    public static double expOfParts(double steps, double ofRest) {
        int n = (int) Double.doubleToRawLongBits(steps);
        int row = 2 * (n & (STEPS - 1));
        double power = EXP_TABLE[row];
        double scale = Double.longBitsToDouble((long) ((n >> STEP_BITS) + 1023) << 52);
        return (power + (EXP_TABLE[row + 1] + power * ofRest)) * scale;
    }

    // Per cell: a multiplier of eight bits near 1/z, and minus its logarithm in two parts.
    private static double[] logTable() {
        double[] table = new double[3 * CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double low = Double.longBitsToDouble(FIRST_CELL + ((long) cell << (52 - CELL_BITS)));
            double middle = low + Math.ulp(low) * (1L << (51 - CELL_BITS));
            long multiplier = low < 1 ? 2 * Math.round(128 / middle) : low == 1 ? 256 : Math.round(256 / middle);
            BigInteger log = logOfRatio(256, multiplier);
            table[3 * cell] = multiplier / 256.0;
            table[3 * cell + 1] = leadingBits(log, 35);
            table[3 * cell + 2] = remainder(log, table[3 * cell + 1]);
        }
        return table;
    }

    // 2^(j / 128) in two parts.
    private static double[] expTable() {
        BigInteger step = ONE.shiftLeft(1);
        for (int root = 1; root < STEPS; root *= 2) {
            step = step.shiftLeft(PRECISION).sqrt();
        }
        double[] table = new double[2 * STEPS];
        BigInteger power = ONE;
        for (int j = 0; j < STEPS; j++) {
            table[2 * j] = leadingBits(power, 52);
            table[2 * j + 1] = remainder(power, table[2 * j]);
            power = power.multiply(step).shiftRight(PRECISION);
        }
        return table;
    }

    // In fixed point, by ln(a / b) = 2 artanh((a - b) / (a + b)).
    private static BigInteger logOfRatio(long a, long b) {
        BigInteger above = BigInteger.valueOf((a - b) * (a - b));
        BigInteger below = BigInteger.valueOf((a + b) * (a + b));
        BigInteger sum = BigInteger.ZERO;
        BigInteger power = ONE.multiply(BigInteger.valueOf(2 * (a - b))).divide(BigInteger.valueOf(a + b));
        for (int odd = 1; power.bitLength() > PRECISION - 90; odd += 2) {
            sum = sum.add(power.divide(BigInteger.valueOf(odd)));
            power = power.multiply(above).divide(below);
        }
        return sum;
    }

    private static double leadingBits(BigInteger fixed, int fractionBits) {
        return Math.scalb(fixed.shiftRight(PRECISION - fractionBits).doubleValue(), -fractionBits);
    }

    private static double remainder(BigInteger fixed, double leading) {
        BigInteger taken = BigInteger.valueOf((long) Math.scalb(leading, 52)).shiftLeft(PRECISION - 52);
        return Math.scalb(fixed.subtract(taken).doubleValue(), -PRECISION);
    }
}
