package org.simtestbed.solvers.allocation;

/**
 * A worse system with a normal objective: R = αᵢ cᵢ + (hᵢ − h₁)² / 2(σ₁²/α₁ + σᵢ²/αᵢ).
 *
 * @param rise (hᵢ − h₁)² / 2σ₁²
 * @param fall (hᵢ − h₁)² / 2σᵢ²
 * @param violation cᵢ
 */
record NormalThreat(double rise, double fall, double violation) implements IndependentThreat {
    static IndependentThreat of(double gap, double bestVariance, double variance, double violation) {
        double rise = RateFunctions.normal(gap, bestVariance);
        double fall = RateFunctions.normal(gap, variance);
        if (rise == 0 || fall == 0) {
            return LinearThreat.ofViolation(violation);
        }
        return LinearThreat.ifPinned(rise, fall, violation).orElseGet(() -> new NormalThreat(rise, fall, violation));
    }

    @Override
    public double score() {
        return fall + violation;
    }

    // The two sample means meet where each has covered a part of the gap in proportion to its variance.
    @Override
    public Slopes slopes(double bestShare, double ownShare) {
        double precision = rise * bestShare + fall * ownShare;
        double risen = fall * ownShare / precision;
        double fallen = rise * bestShare / precision;
        return new Slopes(rise * risen * risen, fall * fallen * fallen + violation);
    }

    @Override
    public double leastBestSize() {
        return violation == 0 ? 1 / rise : 0;
    }

    // With u = nᵢ fall, p = n₁ rise and r = violation / fall, R = 1 reads r u² + (r p + p − 1) u − p = 0.
    @Override
    public double sizeNeeded(double bestSize) {
        double p = bestSize * rise;
        double r = violation / fall;
        if (r == 0) {
            return p > 1 ? p / (p - 1) / fall : Double.POSITIVE_INFINITY;
        }
        double b = r * p + p - 1;
        double root = Math.sqrt(b * b + 4 * r * p);
        return b > 0 ? 2 * p / ((b + root) * fall) : (root - b) / (2 * violation);
    }
}
