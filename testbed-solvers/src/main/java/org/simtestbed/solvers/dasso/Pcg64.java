package org.simtestbed.solvers.dasso;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;

/** O'Neill's generator PCG64, seeded and read as NumPy does it, since SimOpt's designs come from there. */
final class Pcg64 {
    private static final BigInteger MULTIPLIER = new BigInteger("2360ED051FC65DA44385DF649FCCF645", 16);
    private static final BigInteger MODULUS = BigInteger.ONE.shiftLeft(128);
    private static final int POOL_WORDS = 4;
    private static final int SEED_WORDS = 5;

    private final BigInteger increment;
    private BigInteger state;
    private long draw;
    private boolean highWordLeft;

    /** A hash whose key changes with every word. */
    private static final class Hasher {
        private final int multiplier;
        private int key;

        Hasher(int key, int multiplier) {
            this.key = key;
            this.multiplier = multiplier;
        }

        int hash(int word) {
            int masked = word ^ key;
            key *= multiplier;
            return fold(masked * key);
        }
    }

    private Pcg64(BigInteger seed, int words) {
        int[] pool = pool(IntStream.range(0, words)
                .map(i -> seed.shiftRight(Integer.SIZE * i).intValue())
                .toArray());
        Hasher hasher = new Hasher(0x8b51f9dd, 0x58f38ded);
        BigInteger start = wideNumber(pool, hasher);
        increment = wideNumber(pool, hasher).shiftLeft(1).add(BigInteger.ONE);
        state = increment.add(start);
        advance();
    }

    /** Returns the generator for a seed of up to 160 bits. */
    static Pcg64 seeded(BigInteger seed) {
        return new Pcg64(seed, SEED_WORDS);
    }

    /** Returns the first child of the generator for a seed, which is what SciPy's Sobol points read. */
    static Pcg64 spawned(BigInteger seed) {
        return new Pcg64(seed, SEED_WORDS + 1);
    }

    /** Returns a uniform in [0, 1). */
    double nextReal() {
        return (nextLong() >>> 11) * 0x1p-53;
    }

    /** Returns 32 random bits. */
    int nextWord() {
        highWordLeft = !highWordLeft;
        if (highWordLeft) {
            draw = nextLong();
            return (int) draw;
        }
        return (int) (draw >>> Integer.SIZE);
    }

    int[] permutation(int size) {
        int[] order = IntStream.range(0, size).toArray();
        for (int i = size - 1; i > 0; i--) {
            int mask = -1 >>> Integer.numberOfLeadingZeros(i);
            int j = nextWord() & mask;
            while (j > i) {
                j = nextWord() & mask;
            }
            int swapped = order[i];
            order[i] = order[j];
            order[j] = swapped;
        }
        return order;
    }

    private long nextLong() {
        advance();
        long high = state.shiftRight(Long.SIZE).longValue();
        return Long.rotateRight(high ^ state.longValue(), (int) (high >>> 58));
    }

    private void advance() {
        state = state.multiply(MULTIPLIER).add(increment).mod(MODULUS);
    }

    /** Mixes the words of a seed so that each affects all four of the result. */
    private static int[] pool(int[] words) {
        Hasher hasher = new Hasher(0x43b0d7e5, 0x931e8875);
        int[] pool = new int[POOL_WORDS];
        Arrays.setAll(pool, i -> hasher.hash(words[i]));
        for (int i = 0; i < words.length; i++) {
            for (int j = 0; j < POOL_WORDS; j++) {
                if (j != i) {
                    pool[j] =
                            fold(0xca01f9dd * pool[j] - 0x4973f715 * hasher.hash(i < POOL_WORDS ? pool[i] : words[i]));
                }
            }
        }
        return pool;
    }

    /** Hashes the pool into 128 bits: the high half first, and within a half the low word first. */
    private static BigInteger wideNumber(int[] pool, Hasher hasher) {
        BigInteger number = BigInteger.ZERO;
        for (int i = 0; i < POOL_WORDS; i++) {
            number = number.or(BigInteger.valueOf(Integer.toUnsignedLong(hasher.hash(pool[i])))
                    .shiftLeft(Integer.SIZE * (i ^ 2)));
        }
        return number;
    }

    private static int fold(int word) {
        return word ^ (word >>> 16);
    }
}
