package org.simtestbed.solvers.internal;

import org.simtestbed.solver.Sample;

/**
 * A {@link Sample} as SimOpt's solvers see it: every statistic is rounded to 15 decimals, whatever the units, and one
 * replication gives no gradient of the objective. Only the solvers that have SimOpt's ids use it.
 */
public final class SimOptSample {
    private static final double SHIFT = 1e15;

    private final Sample sample;

    public SimOptSample(Sample sample) {
        this.sample = sample;
    }

    public SimOptSample extend(int replications) {
        sample.extend(replications);
        return this;
    }

    public double[] x() {
        return sample.x();
    }

    public int count() {
        return sample.count();
    }

    public double mean() {
        return rounded(sample.mean());
    }

    public double variance() {
        return rounded(sample.variance());
    }

    public double constraintMean(int constraint) {
        return rounded(sample.constraintMean(constraint));
    }

    public double[] gradient() {
        double[] gradient = sample.gradient();
        return count() < 2 ? new double[gradient.length] : rounded(gradient);
    }

    public double gradientVariance(int variable) {
        return rounded(sample.gradientVariance(variable));
    }

    public double[] constraintGradient(int constraint) {
        return rounded(sample.constraintGradient(constraint));
    }

    private static double[] rounded(double[] values) {
        return Vectors.of(values.length, i -> rounded(values[i]));
    }

    private static double rounded(double value) {
        double shifted = value * SHIFT;
        return Double.isFinite(shifted) ? Math.rint(shifted) / SHIFT : value;
    }
}
