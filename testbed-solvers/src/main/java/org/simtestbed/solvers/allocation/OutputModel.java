package org.simtestbed.solvers.allocation;

/**
 * Turns estimates of one output into rates. Taken at face value, a small sample can give a rate of 0, which would draw
 * the whole budget, or of infinity, which would draw none. A model keeps clear of both unless the output has no noise.
 */
sealed interface OutputModel {
    /** Differences count as at least so many standard errors. */
    double RESOLUTION = 0.1;

    /** Returns the rate at which the sample mean of a constraint reaches 0, before {@link #RESOLUTION} applies. */
    double rateAtZero(double mean, double variance, int count);

    /** Returns the term of a system whose loss is no less than the leader's, if this output is the objective. */
    RateTerm term(Estimates.Estimate leader, Estimates.Estimate other);

    /** Returns the rate at which a constraint's sample mean changes sides. */
    default double crossingRate(double mean, double variance, int count) {
        return Math.max(rateAtZero(mean, variance, count), RESOLUTION * RESOLUTION / 2 / count);
    }

    /** A normal output, with its mean variance over all systems in the first stage. */
    record Normal(double pooledVariance) implements OutputModel {
        @Override
        public double rateAtZero(double mean, double variance, int count) {
            return RateTerm.normalRate(mean, credible(variance, count));
        }

        @Override
        public RateTerm term(Estimates.Estimate leader, Estimates.Estimate other) {
            double leaderVariance = credible(leader.variance(), leader.count());
            double variance = credible(other.variance(), other.count());
            double error = Math.sqrt(leaderVariance / leader.count() + variance / other.count());
            double gap = Math.max(other.loss() - leader.loss(), RESOLUTION * error);
            return gap > 0 || other.violation() == 0
                    ? IndependentTerm.Normal.of(gap, leaderVariance, variance, other.violation())
                    : IndependentTerm.Linear.ofViolation(other.violation());
        }

        // Equal observations of an output that varies elsewhere are more likely luck than certainty.
        private double credible(double variance, int count) {
            return variance > 0 ? variance : pooledVariance / count;
        }
    }

    /** An output that is either {@code low} or {@code low + 1}. For a constraint, −low is the threshold of the chance. */
    record Bernoulli(double low) implements OutputModel {
        @Override
        public double rateAtZero(double mean, double variance, int count) {
            double threshold = -low;
            if (threshold == 1) {
                return Double.POSITIVE_INFINITY;
            }
            double least = Math.min(0.5 / count, threshold / 2);
            double most = 1 - Math.min(0.5 / count, (1 - threshold) / 2);
            return RateTerm.bernoulliRate(threshold, Math.max(least, Math.min(mean - low, most)));
        }

        @Override
        public RateTerm term(Estimates.Estimate leader, Estimates.Estimate other) {
            double first = chance(leader);
            double second = chance(other);
            double middle = (first + second) / 2;
            double error = Math.sqrt(middle * (1 - middle) * (1.0 / leader.count() + 1.0 / other.count()));
            double half = Math.max(second - first, RESOLUTION * error) / 2;
            return IndependentTerm.Bernoulli.of(middle - half, middle + half, other.violation());
        }

        // A mean of 0 or 1 moves in by half an observation.
        private double chance(Estimates.Estimate estimate) {
            double margin = 0.5 / estimate.count();
            return Math.max(margin, Math.min(estimate.loss() - low, 1 - margin));
        }
    }
}
