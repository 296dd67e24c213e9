package org.simtestbed.solver.simopt;

import org.simtestbed.math.Vectors;
import org.simtestbed.solver.Sample;

/**
 * A {@link Sample} as SimOpt's solvers see it: every statistic is rounded to 15 decimals, whatever the units, and one
 * replication gives no gradient of the objective. Only the solvers that have SimOpt's ids use it.
 */
public final class SimOptSample {
    private static final double SHIFT = 1e15;

    private final Sample sample;

    /** Wraps a sample. */
    public SimOptSample(Sample sample) {
        this.sample = sample;
    }

    /** Like {@link Sample#extend(int)}. */
    public SimOptSample extend(int replications) {
        sample.extend(replications);
        return this;
    }

    /** Returns a copy of the point. */
    public double[] x() {
        return sample.x();
    }

    /** Returns the number of replications. */
    public int count() {
        return sample.count();
    }

    /** Returns {@link Sample#mean}, rounded. */
    public double mean() {
        return rounded(sample.mean());
    }

    /** Returns {@link Sample#variance}, rounded. */
    public double variance() {
        return rounded(sample.variance());
    }

    /** Returns {@link Sample#constraintMean}, rounded. */
    public double constraintMean(int constraint) {
        return rounded(sample.constraintMean(constraint));
    }

    /** Returns {@link Sample#gradient}, rounded; zero before the second replication. */
    public double[] gradient() {
        double[] gradient = sample.gradient();
        return count() < 2 ? new double[gradient.length] : rounded(gradient);
    }

    /** Returns {@link Sample#gradientVariance}, rounded. */
    public double gradientVariance(int variable) {
        return rounded(sample.gradientVariance(variable));
    }

    /** Returns {@link Sample#constraintGradient}, rounded. */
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
