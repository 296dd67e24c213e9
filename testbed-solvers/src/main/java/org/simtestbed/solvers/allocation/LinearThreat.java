package org.simtestbed.solvers.allocation;

import java.util.Optional;

/** A threat whose likeliest false outcome is the same at all shares, so that R = α₁ bestRate + αᵢ ownRate. */
record LinearThreat(double bestRate, double ownRate) implements IndependentThreat {
    static final LinearThreat NONE = new LinearThreat(0, Double.POSITIVE_INFINITY);

    /** Returns the threat that the best system looks infeasible, at the least of its constraints' rates J₁ₗ. */
    static LinearThreat ofFeasibility(double rate) {
        return of(rate, 0);
    }

    /** Returns the threat of a system that is no worse than the best and need only look feasible. */
    static LinearThreat ofViolation(double violation) {
        return of(0, violation);
    }

    /**
     * Returns the threat of a worse system if one of the three rates is infinite, which pins the outcome down.
     *
     * @param rise the rate of the best system's objective at the other's mean
     * @param fall the rate of the other's objective at the best system's mean
     * @param violation the rate at which the other looks feasible
     */
    static Optional<IndependentThreat> ifPinned(double rise, double fall, double violation) {
        if (Double.isInfinite(rise) || Double.isInfinite(violation)) {
            return Optional.of(of(0, fall + violation));
        }
        return Double.isInfinite(fall) ? Optional.of(of(rise, violation)) : Optional.empty();
    }

    private static LinearThreat of(double bestRate, double ownRate) {
        return Double.isInfinite(bestRate + ownRate) ? NONE : new LinearThreat(bestRate, ownRate);
    }

    @Override
    public double score() {
        return bestRate > 0 ? Double.POSITIVE_INFINITY : ownRate;
    }

    @Override
    public Slopes slopes(double bestShare, double ownShare) {
        return new Slopes(bestRate, ownRate);
    }

    @Override
    public double leastBestSize() {
        return ownRate == 0 ? 1 / bestRate : 0;
    }

    @Override
    public double sizeNeeded(double bestSize) {
        return ownRate == 0 ? 0 : Math.max(0, 1 - bestSize * bestRate) / ownRate;
    }
}
