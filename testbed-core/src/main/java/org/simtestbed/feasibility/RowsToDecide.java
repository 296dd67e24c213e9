package org.simtestbed.feasibility;

import java.util.Arrays;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.simtestbed.feasibility.internal.MeanBounds;

/** Finds the number of replications that would decide a solution, if they were distributed exactly like those at hand. */
final class RowsToDecide {
    private static final long MOST = 1_000_000_000;

    private RowsToDecide() {}

    /** Returns more than there are, or nothing if the estimate lies on the border or extremely near it. */
    static OptionalLong of(MeanBounds bounds, double tail) {
        long few = bounds.count();
        long enough = 2 * few;
        for (; !decides(bounds.withCount(enough), tail); enough *= 2) {
            if (enough > MOST) {
                return OptionalLong.empty();
            }
            few = enough;
        }
        while (enough - few > 1) {
            long middle = (few + enough) / 2;
            boolean decides = decides(bounds.withCount(middle), tail);
            enough = decides ? middle : enough;
            few = decides ? few : middle;
        }
        return OptionalLong.of(enough);
    }

    private static boolean decides(MeanBounds bounds, double tail) {
        int[] open = IntStream.range(0, bounds.constraints())
                .filter(j -> bounds.upper(j, tail) > 0)
                .toArray();
        return open.length == 0 || Arrays.stream(open).anyMatch(j -> bounds.lower(j, tail / open.length) > 0);
    }
}
