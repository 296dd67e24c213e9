package org.simtestbed.solvers.bayesopt;

/**
 * Welford's mean and variance of one output at one point. They are kept in units of a power of two near the largest
 * value, because the variance that a sample gives overflows for values beyond 1e154.
 */
final class RunningMoments {
    private long count;
    private double unit = Double.MIN_NORMAL;
    private double mean;
    private double squares;
    private double magnitudes;

    /** Returns the largest power of two that a finite magnitude reaches, and a tiny one for 0. */
    static double unitOf(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    void add(double value) {
        if (Math.abs(value) / 2 >= unit && Double.isFinite(value)) {
            double shrinkage = unit / unitOf(value);
            mean *= shrinkage;
            squares *= shrinkage * shrinkage;
            unit = unitOf(value);
        }
        double scaled = value / unit;
        double step = scaled - mean;
        mean += step / (double) ++count;
        squares += step * (scaled - mean);
        magnitudes += Math.abs(value);
    }

    long count() {
        return count;
    }

    double mean() {
        return mean * unit;
    }

    double standardError() {
        return Math.sqrt(squares / (double) (count - 1) / (double) count) * unit;
    }

    /** Returns the sum of the absolute values. */
    double magnitudes() {
        return magnitudes;
    }
}
