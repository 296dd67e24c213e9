package org.simtestbed.random;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;

/** Draws positions without replacement. */
final class Subsets {
    private Subsets() {}

    static int[] draw(int n, int k, RandomStream random) {
        if (k < 0 || k > n) {
            throw new IllegalArgumentException("cannot draw " + k + " distinct values out of " + n);
        }
        return n <= largestPool(k) ? fromPool(n, k, random) : byRejection(n, k, random);
    }

    // Where the two methods part decides which numbers come out, so it is SimOpt's threshold.
    private static long largestPool(int k) {
        long power = 1;
        while (power < 3L * k) {
            power *= 4;
        }
        return k <= 5 ? 21 : 21 + power;
    }

    private static int[] fromPool(int n, int k, RandomStream random) {
        int[] pool = IntStream.range(0, n).toArray();
        int[] drawn = new int[k];
        for (int i = 0; i < k; i++) {
            int position = random.below(n - i);
            drawn[i] = pool[position];
            pool[position] = pool[n - i - 1];
        }
        return drawn;
    }

    private static int[] byRejection(int n, int k, RandomStream random) {
        Set<Integer> drawn = new LinkedHashSet<>();
        while (drawn.size() < k) {
            drawn.add(random.below(n));
        }
        return drawn.stream().mapToInt(Integer::intValue).toArray();
    }
}
