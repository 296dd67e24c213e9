package org.simtestbed.solvers.astrodf;

import org.simtestbed.Numbers;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.PortableMath;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

/** Takes replications until a sample's standard error is small for the radius. */
final class AdaptiveSampler {
    private static final double LOG_TEN = PortableMath.log(10);
    private static final double GROWTH_EXPONENT = 1.1;

    private final SimOptSearch simOpt;
    private final Search search;
    private final int sizeScale;
    private final boolean withGradients;
    /** The power of the radius that the variance of a mean must keep pace with. */
    private final int exponent;

    private long iteration = 1;
    private double kappa = 1;

    AdaptiveSampler(SimOptSearch simOpt, int sizeScale, boolean withGradients) {
        this.simOpt = simOpt;
        this.sizeScale = sizeScale;
        this.withGradients = withGradients;
        search = simOpt.search();
        exponent = !search.commonRandomNumbers() ? 4 : withGradients ? 0 : 2;
    }

    /** Returns the decimal logarithm as a quotient, whose rounding at powers of ten is SimOpt's. */
    static double lg(double value) {
        return PortableMath.log(value) / LOG_TEN;
    }

    void startIteration(long number) {
        iteration = number;
    }

    /** Returns the least sample size of this iteration; the part that grows with the dimension has a cap. */
    int baseSize(long cap) {
        double growing = sizeScale * PortableMath.pow(lg(10.0 + iteration), GROWTH_EXPONENT);
        return (int) Math.ceil(Math.max(growing, Math.min(search.dimension() / 2.0, (double) cap)) - 1);
    }

    /** Samples the start, and sets κ so that the rule is met by a mean or gradient that stands out from its noise. */
    SimOptSample calibrateAt(double[] start, double radius) {
        int base = baseSize(search.budget());
        SimOptSample sample = simOpt.evaluate(start, base);
        while (true) {
            double level = withGradients ? Vectors.norm(sample.gradient()) : sample.mean();
            double scale = level * Math.sqrt(base) / PortableMath.pow(radius, exponent / 2.0);
            kappa = scale != 0 && Double.isFinite(scale) ? scale : 1;
            if (!addIfImprecise(sample, base, radius, search.budget())) {
                return sample;
            }
        }
    }

    /** Opens a sample and refines it. */
    SimOptSample sample(double[] x, double radius) {
        long cap = search.remaining();
        int base = baseSize(search.budget());
        return refine(simOpt.evaluate(x, base), base, radius, cap);
    }

    /** Adds replications one by one until the rule is met, and returns the sample. */
    SimOptSample refine(SimOptSample sample, int base, double radius) {
        return refine(sample, base, radius, search.remaining());
    }

    private SimOptSample refine(SimOptSample sample, int base, double radius, long cap) {
        int before = sample.count();
        while (addIfImprecise(sample, base, radius, cap)) {
            if (sample.count() - before == search.budget() / 4 + 1) {
                String cause = "the noise is large for the radius " + Numbers.rounded(radius, 3)
                        + " and the objective's scale at the start.";
                search.note("sample size", "One point took over a quarter of the budget: " + cause);
            }
        }
        return sample;
    }

    private boolean addIfImprecise(SimOptSample sample, int base, double radius, long cap) {
        double noise = exponent == 0 ? Math.max(sample.variance(), sample.gradientVariance(0)) : sample.variance();
        double excess = noise / (kappa * kappa * PortableMath.pow(radius, exponent));
        double wanted = excess > 1 ? Math.ceil(base * excess) : base;
        boolean imprecise = search.remaining() > 0 && sample.count() < Math.min((double) cap, wanted);
        if (imprecise) {
            sample.extend(1);
        }
        return imprecise;
    }
}
