package org.simtestbed.solvers.allocation;

import org.simtestbed.random.PortableMath;

/** A term of the rate for independent outputs. Its rate can be inverted, which the exact allocation needs. */
interface IndependentTerm extends RateTerm {
    /** Returns the n₁ below which no nᵢ brings R(n₁, nᵢ) to 1. */
    double leastBestSize();

    /** Returns the least nᵢ with R(n₁, nᵢ) ≥ 1, for an n₁ of at least {@link #leastBestSize}. It may be infinite. */
    double sizeNeeded(double bestSize);

    /** A term whose likeliest false outcome is the same at all shares, so that R = α₁ bestRate + αᵢ ownRate. */
    record Linear(double bestRate, double ownRate) implements IndependentTerm {
        static final Linear NONE = new Linear(0, Double.POSITIVE_INFINITY);

        /** Returns the term for the best system looking infeasible, at the least of its constraints' rates J₁ₗ. */
        static Linear ofFeasibility(double rate) {
            return of(rate, 0);
        }

        /** Returns the term of a system that is no worse than the best and need only look feasible. */
        static Linear ofViolation(double violation) {
            return of(0, violation);
        }

        private static Linear of(double bestRate, double ownRate) {
            return Double.isInfinite(bestRate + ownRate) ? NONE : new Linear(bestRate, ownRate);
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

    /** The term of a system whose objective is worse than the best's. */
    interface Worse extends IndependentTerm {
        /** Returns the rate of the best system's objective at the other's mean. */
        double rise();

        /** Returns the rate of the other's objective at the best system's mean. */
        double fall();

        /** Returns the rate at which the other looks feasible. */
        double violation();

        /** Returns a linear term instead if a rate of 0 or infinity pins the outcome down. */
        default IndependentTerm orLinear() {
            if (rise() == 0 || fall() == 0) {
                return Linear.ofViolation(violation());
            }
            if (Double.isInfinite(rise()) || Double.isInfinite(violation())) {
                return Linear.ofViolation(score());
            }
            return Double.isInfinite(fall()) ? Linear.of(rise(), violation()) : this;
        }

        @Override
        default double score() {
            return fall() + violation();
        }

        @Override
        default double leastBestSize() {
            return violation() == 0 ? 1 / rise() : 0;
        }
    }

    /**
     * A worse system with a normal objective: R = αᵢ cᵢ + (hᵢ − h₁)² / 2(σ₁²/α₁ + σᵢ²/αᵢ).
     *
     * @param rise (hᵢ − h₁)² / 2σ₁²
     * @param fall (hᵢ − h₁)² / 2σᵢ²
     * @param violation cᵢ
     */
    record Normal(double rise, double fall, double violation) implements Worse {
        static IndependentTerm of(double gap, double bestVariance, double variance, double violation) {
            double rise = RateTerm.normalRate(gap, bestVariance);
            double fall = RateTerm.normalRate(gap, variance);
            return new Normal(rise, fall, violation).orLinear();
        }

        // The two sample means meet where each has covered a part of the gap in proportion to its variance.
        @Override
        public Slopes slopes(double bestShare, double ownShare) {
            double precision = rise * bestShare + fall * ownShare;
            double risen = fall * ownShare / precision;
            double fallen = rise * bestShare / precision;
            return new Slopes(rise * risen * risen, fall * fallen * fallen + violation);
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

    /** A worse system with a Bernoulli objective: R = αᵢ cᵢ + the least α₁ KL(x, h₁) + αᵢ KL(x, hᵢ) over x. */
    record Bernoulli(double bestMean, double mean, double rise, double fall, double violation) implements Worse {
        private static final int MOST_NEWTON_STEPS = 200;
        // Convergence is quadratic, so after a step this small only rounding is left.
        private static final double LAST_STEP = 1e-8;

        static IndependentTerm of(double bestMean, double mean, double violation) {
            double rise = RateTerm.bernoulliRate(mean, bestMean);
            double fall = RateTerm.bernoulliRate(bestMean, mean);
            return new Bernoulli(bestMean, mean, rise, fall, violation).orLinear();
        }

        // The two sample means meet at the weighted geometric mean of the odds.
        @Override
        public Slopes slopes(double bestShare, double ownShare) {
            double bestOdds = bestMean / (1 - bestMean);
            double logRatio = PortableMath.log(mean / (1 - mean) / bestOdds);
            double odds = bestOdds * PortableMath.exp(logRatio * ownShare / (bestShare + ownShare));
            double meeting = odds / (1 + odds);
            return new Slopes(
                    RateTerm.bernoulliRate(meeting, bestMean), RateTerm.bernoulliRate(meeting, mean) + violation);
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
}
