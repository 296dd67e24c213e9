package org.simtestbed.internal.numeric;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;
import org.simtestbed.math.Vectors;

/** Quantiles as the inverse of the empirical distribution function: they are data values, and may be infinite. */
public final class Quantiles {
    // A level such as 1 - 0.95 is not exact, and must not tip over to the next value.
    private static final double FUZZ = 1e-9;
    private static final int NEAR_AN_END = 32;
    private static final KthSelector SELECTOR = new KthSelector();

    private Quantiles() {}

    /** Returns the least value at or below which lies at least the given share of them. NaNs are left out. */
    public static double of(double[] values, double level) {
        return of(values, new double[] {level})[0];
    }

    /** Returns the quantiles at several levels, in linear time. Without any values they are NaN. */
    public static double[] of(double[] values, double[] levels) {
        double[] work = withoutNaN(values);
        int count = work.length;
        return Vectors.of(levels.length, k -> count == 0 ? Double.NaN : select(work, position(levels[k], count)));
    }

    /** Like {@link #of}, for values from {@link #sorted}. Without any it is NaN. */
    public static double ofSorted(double[] sorted, double level) {
        return sorted.length == 0 ? Double.NaN : sorted[position(level, sorted.length)];
    }

    /** Returns the value at a position in rising order. The values may be reordered. */
    private static double select(double[] values, int position) {
        int fromTop = values.length - 1 - position;
        if (Math.min(position, fromTop) >= NEAR_AN_END) {
            return SELECTOR.select(values, null, position);
        }
        // For the ends of an interval, a short list of the most extreme values takes a fraction of the time.
        int sign = position <= fromTop ? 1 : -1;
        int last = Math.min(position, fromTop);
        double[] least = new double[last + 1];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (double value : values) {
            double signed = sign * value;
            if (signed < least[last]) {
                int at = last;
                for (; at > 0 && least[at - 1] > signed; at--) {
                    least[at] = least[at - 1];
                }
                least[at] = signed;
            }
        }
        return sign * least[last];
    }

    /** Returns the position of a quantile among so many rising values. */
    private static int position(double level, int count) {
        return Math.max(1, Math.min((int) Math.ceil(level * count - FUZZ), count)) - 1;
    }

    /** Returns the values that are not NaN, in rising order. */
    public static double[] sorted(double[] values) {
        double[] sorted = withoutNaN(values);
        Arrays.sort(sorted);
        return sorted;
    }

    /** Returns the positions of values in rising order. Ties keep their own order. */
    public static List<Integer> order(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .toList();
    }

    private static double[] withoutNaN(double[] values) {
        double[] numbers = new double[values.length];
        int count = 0;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                numbers[count++] = value;
            }
        }
        return count == numbers.length ? numbers : Arrays.copyOf(numbers, count);
    }
}
