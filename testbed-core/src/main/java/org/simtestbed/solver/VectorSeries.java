package org.simtestbed.solver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Means and variances of a series of vectors. As in SimOpt they are added left to right, unless they have length 1. */
final class VectorSeries {
    private static final VectorSeries EMPTY = new VectorSeries(0);

    private final double[] next;
    private final double[] sums;
    // Moments about the first vector keep the variance accurate, and exactly 0 for a constant.
    private final double[] origin;
    private final double[] shiftedSums;
    private final double[] shiftedSquares;
    private final @Nullable Series lone;
    private int count;

    private VectorSeries(int length) {
        int running = length == 1 ? 0 : length;
        next = new double[length];
        sums = new double[running];
        origin = new double[running];
        shiftedSums = new double[running];
        shiftedSquares = new double[running];
        lone = length == 1 ? new Series() : null;
    }

    static VectorSeries of(int length) {
        return length == 0 ? EMPTY : new VectorSeries(length);
    }

    void startBatch(int size) {
        if (lone != null) {
            lone.startBatch(size);
        }
    }

    /** Returns the array to fill before {@link #commit}. */
    double[] next() {
        return next;
    }

    void commit() {
        if (lone != null) {
            lone.add(next[0]);
        } else if (next.length > 0) {
            if (count++ == 0) {
                System.arraycopy(next, 0, origin, 0, next.length);
            }
            for (int i = 0; i < next.length; i++) {
                sums[i] += next[i];
            }
            // A loop of its own is short enough for vector instructions.
            for (int i = 0; i < next.length; i++) {
                double shifted = next[i] - origin[i];
                shiftedSums[i] += shifted;
                shiftedSquares[i] += shifted * shifted;
            }
        }
    }

    double mean(int component) {
        Objects.checkIndex(component, next.length);
        return lone != null ? lone.mean() : sums[component] / count;
    }

    double variance(int component) {
        Objects.checkIndex(component, next.length);
        if (lone != null) {
            return lone.variance();
        }
        double sum = shiftedSums[component];
        return count < 2 ? 0 : Math.max(0, shiftedSquares[component] - sum * sum / count) / (count - 1);
    }
}
