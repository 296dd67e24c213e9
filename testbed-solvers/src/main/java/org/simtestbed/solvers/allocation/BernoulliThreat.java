package org.simtestbed.solvers.allocation;

import org.simtestbed.random.PortableMath;

/** A worse system with a Bernoulli objective: R = αᵢ cᵢ + the least α₁ KL(x, h₁) + αᵢ KL(x, hᵢ) over x. */
record BernoulliThreat(double bestMean, double mean, double rise, double fall, double violation)
        implements IndependentThreat {
    private static final int MOST_NEWTON_STEPS = 200;
    // Convergence is quadratic, so after a step this small only rounding is left.
    private static final double LAST_STEP = 1e-8;

    static IndependentThreat of(double bestMean, double mean, double violation) {
        double rise = RateFunctions.bernoulli(mean, bestMean);
        double fall = RateFunctions.bernoulli(bestMean, mean);
        if (rise == 0 || fall == 0) {
            return LinearThreat.ofViolation(violation);
        }
        return LinearThreat.ifPinned(rise, fall, violation)
                .orElseGet(() -> new BernoulliThreat(bestMean, mean, rise, fall, violation));
    }

    @Override
    public double score() {
        return fall + violation;
    }

    // The two sample means meet at the weighted geometric mean of the odds.
    @Override
    public Slopes slopes(double bestShare, double ownShare) {
        double bestOdds = bestMean / (1 - bestMean);
        double logRatio = PortableMath.log(mean / (1 - mean) / bestOdds);
        double odds = bestOdds * PortableMath.exp(logRatio * ownShare / (bestShare + ownShare));
        double meeting = odds / (1 + odds);
        return new Slopes(
                RateFunctions.bernoulli(meeting, bestMean), RateFunctions.bernoulli(meeting, mean) + violation);
    }

    @Override
    public double leastBestSize() {
        return violation == 0 ? 1 / rise : 0;
    }

    // R is concave and at most nᵢ Sᵢ, so Newton's method climbs from 1/Sᵢ to the root without passing it.
    @Override
    public double sizeNeeded(double bestSize) {
        if (bestSize <= leastBestSize() && violation == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double size = 1 / score();
        for (int step = 0; step < MOST_NEWTON_STEPS && Double.isFinite(size); step++) {
            Slopes slopes = slopes(bestSize, size);
            double next = (1 - bestSize * slopes.best()) / slopes.own();
            if (!(next > size * (1 + LAST_STEP))) {
                return next > size ? next : size;
            }
            size = next;
        }
        return size;
    }
}
