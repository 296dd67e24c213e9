package org.simtestbed.random.internal;

import java.math.BigInteger;

/** Moves an MRG32k3a state ahead by a number of steps, as one 3×3 matrix for each of its two recurrences. */
public final class Jump {
    public static final long M1 = 4294967087L;
    public static final long M2 = 4294944443L;
    public static final int SUBSUBSTREAM = 47;
    public static final int SUBSTREAM = 94;
    public static final int STREAM = 141;

    // Rounded up, so quotients are exact while a number times the modulus is below 2^90.
    private static final int RECIPROCAL_BITS = 90;
    private static final long RECIPROCAL_1 = reciprocal(M1);
    private static final long RECIPROCAL_2 = reciprocal(M2);
    private static final Jump[] POWERS = powers();

    public static final Combination STEP_1 = POWERS[0].row(2);
    public static final Combination STEP_2 = POWERS[0].row(5);

    // Every replication makes this jump, and it happens that all its rows can be combinations.
    private static final Combination NEXT_0 = POWERS[SUBSUBSTREAM].row(0);
    private static final Combination NEXT_1 = POWERS[SUBSUBSTREAM].row(1);
    private static final Combination NEXT_2 = POWERS[SUBSUBSTREAM].row(2);
    private static final Combination NEXT_3 = POWERS[SUBSUBSTREAM].row(3);
    private static final Combination NEXT_4 = POWERS[SUBSUBSTREAM].row(4);
    private static final Combination NEXT_5 = POWERS[SUBSUBSTREAM].row(5);

    private final long[] first;
    private final long[] second;

    private Jump(long[] first, long[] second) {
        this.first = first;
        this.second = second;
    }

    /** Advances the six numbers of a state by count·2^exponent steps. */
    public static void advance(long[] state, long count, int exponent) {
        for (long bits = count; bits != 0; bits &= bits - 1) {
            POWERS[exponent + Long.numberOfTrailingZeros(bits)].apply(state);
        }
    }

    public static void advanceSubsubstream(long[] state) {
        advance(state, 0, NEXT_0, NEXT_1, NEXT_2);
        advance(state, 3, NEXT_3, NEXT_4, NEXT_5);
    }

    public static Jump of(long steps) {
        long[] identity = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        Jump jump = new Jump(identity, identity);
        for (long bits = steps; bits != 0; bits &= bits - 1) {
            jump = jump.then(POWERS[Long.numberOfTrailingZeros(bits)]);
        }
        return jump;
    }

    /** Advances the six numbers of a state. */
    public void apply(long[] state) {
        multiply(first, state, 0, M1);
        multiply(second, state, 3, M2);
    }

    private static void advance(long[] state, int at, Combination oldest, Combination middle, Combination latest) {
        long x = state[at];
        long y = state[at + 1];
        long z = state[at + 2];
        state[at] = oldest.apply(x, y, z);
        state[at + 1] = middle.apply(x, y, z);
        state[at + 2] = latest.apply(x, y, z);
    }

    // The remainder of a number in [0, 2^58) by one of the moduli, in half the steps of %.
    private static long reduce(long value, long modulus) {
        long reciprocal = modulus == M1 ? RECIPROCAL_1 : RECIPROCAL_2;
        return value - (Math.multiplyHigh(value, reciprocal) >> (RECIPROCAL_BITS - Long.SIZE)) * modulus;
    }

    private static void multiply(long[] matrix, long[] state, int at, long modulus) {
        long x = state[at];
        long y = state[at + 1];
        long z = state[at + 2];
        state[at] = dot(matrix[0] * x, matrix[1] * y, matrix[2] * z, modulus);
        state[at + 1] = dot(matrix[3] * x, matrix[4] * y, matrix[5] * z, modulus);
        state[at + 2] = dot(matrix[6] * x, matrix[7] * y, matrix[8] * z, modulus);
    }

    // Taking off the modulus once for each 2^32 leaves less than 2^49, so the sum may overflow on the way.
    private static long dot(long first, long second, long third, long modulus) {
        long highHalves = (first >>> 32) + (second >>> 32) + (third >>> 32);
        return reduce(first + second + third - highHalves * modulus, modulus);
    }

    private static long reciprocal(long modulus) {
        BigInteger one = BigInteger.ONE.shiftLeft(RECIPROCAL_BITS);
        return one.divide(BigInteger.valueOf(modulus)).longValueExact() + 1;
    }

    // The rows of the second matrix count from 3.
    private Combination row(int row) {
        long[] matrix = row < 3 ? first : second;
        int at = 3 * (row % 3);
        return Combination.of(matrix[at], matrix[at + 1], matrix[at + 2], row < 3 ? M1 : M2);
    }

    private Jump then(Jump next) {
        return new Jump(product(next.first, first, M1), product(next.second, second, M2));
    }

    private static long[] product(long[] m, long[] n, long modulus) {
        long[] product = new long[9];
        for (int row = 0; row < 9; row += 3) {
            for (int column = 0; column < 3; column++) {
                product[row + column] =
                        dot(m[row] * n[column], m[row + 1] * n[column + 3], m[row + 2] * n[column + 6], modulus);
            }
        }
        return product;
    }

    private static Jump[] powers() {
        Jump[] powers = new Jump[STREAM + Long.SIZE];
        powers[0] = new Jump(
                new long[] {0, 1, 0, 0, 0, 1, M1 - 810728, 1403580, 0},
                new long[] {0, 1, 0, 0, 0, 1, M2 - 1370589, 0, 527612});
        for (int i = 1; i < powers.length; i++) {
            powers[i] = powers[i - 1].then(powers[i - 1]);
        }
        return powers;
    }
}
