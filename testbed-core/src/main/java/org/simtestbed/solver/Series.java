package org.simtestbed.solver;

import java.util.Arrays;
import java.util.Objects;
import org.simtestbed.math.PairwiseSum;

/**
 * A growing series of numbers whose mean and variance come from {@link PairwiseSum}. That sum cannot be updated, so a
 * long series that grows by small batches takes compensated running sums instead, which agree to rounding and keep the
 * cost of a value constant.
 */
final class Series {
    private static final int ALWAYS_BLOCKED = 1024;
    private static final int LEAST_BATCH_DIVISOR = 16;
    private static final double[] NONE = {};

    private double[] values = NONE;
    private int count;
    private boolean blocked = true;
    private int meanCount = -1;
    private double mean;
    private int varianceCount = -1;
    private double variance;
    private int leadingEqual;
    private int summed;
    private double sum;
    private double compensation;
    private double runningMean;
    private double squares;

    void startBatch(int size) {
        int total = Math.addExact(count, size);
        if (total > values.length) {
            values = Arrays.copyOf(values, Math.max(total, count + count / 2));
        }
        if (size > 0) {
            blocked = total <= ALWAYS_BLOCKED || size >= total / LEAST_BATCH_DIVISOR;
        }
    }

    void add(double value) {
        values[count++] = value;
    }

    int count() {
        return count;
    }

    double get(int index) {
        return values[Objects.checkIndex(index, count)];
    }

    double mean() {
        if (meanCount != count) {
            mean = (blocked ? PairwiseSum.of(values, count) : runningSum()) / count;
            meanCount = count;
        }
        return mean;
    }

    double variance() {
        if (varianceCount != count) {
            double centre = mean();
            variance =
                    isConstant() ? 0 : (blocked ? PairwiseSum.ofSquares(values, count, centre) : squares) / (count - 1);
            varianceCount = count;
        }
        return variance;
    }

    // The mean of equal values can miss them by rounding, which must not pass for noise.
    private boolean isConstant() {
        while (leadingEqual < count && values[leadingEqual] == values[0]) {
            leadingEqual++;
        }
        return count < 2 || (leadingEqual == count && Double.isFinite(values[0]));
    }

    // Neumaier's sum and Welford's squares, over the values that they have not seen yet.
    private double runningSum() {
        while (summed < count) {
            double value = values[summed++];
            double next = sum + value;
            compensation += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
            sum = next;
            double deviation = value - runningMean;
            runningMean += deviation / summed;
            squares += deviation * (value - runningMean);
        }
        return Double.isFinite(sum) ? sum + compensation : sum;
    }
}
