package org.simtestbed.random.internal;

import java.math.BigInteger;

/**
 * A fixed combination ax + by + cz modulo a number just below 2³², in four multiplications. Each coefficient is held as
 * its fraction of the modulus in 64 bits, so that overflow drops the quotient and leaves the remainder's fraction. It is
 * a record because the JIT compiler takes the components of a constant record for constants.
 *
 * @param bias what puts the error of the rounded fractions between 0 and one unit of the remainder
 * @param shortfall 2³² less the modulus
 */
public record Combination(long first, long second, long third, long bias, long shortfall) {
    private static final long UNIT = 1L << 32;

    /** Prepares a combination. Any two coefficients round closely enough for that, but not any three. */
    static Combination of(long a, long b, long c, long modulus) {
        long[] fractions = {fraction(a, modulus), fraction(b, modulus), fraction(c, modulus)};
        long drift = 0;
        long spread = 0;
        for (long fraction : fractions) {
            long largestError = fraction * modulus;
            drift += largestError;
            spread += Math.abs(largestError);
        }
        long shortfall = UNIT - modulus;
        if (spread >= UNIT - 4 * shortfall) {
            throw new IllegalArgumentException("64 bits are too few for " + a + ", " + b + " and " + c);
        }
        return new Combination(fractions[0], fractions[1], fractions[2], (UNIT - drift) / 2, shortfall);
    }

    /** Returns the combination of three residues. */
    public long apply(long x, long y, long z) {
        long fraction = first * x + second * y + bias + third * z;
        return (fraction - (fraction >>> 32) * shortfall) >>> 32;
    }

    private static long fraction(long coefficient, long modulus) {
        BigInteger scaled = BigInteger.valueOf(coefficient).shiftLeft(Long.SIZE);
        BigInteger divisor = BigInteger.valueOf(modulus);
        return scaled.add(divisor.shiftRight(1)).divide(divisor).longValue();
    }
}
