package org.simtestbed.solvers.ocba;

import org.simtestbed.problem.ConstraintMeans;
import org.simtestbed.solver.Sample;

/**
 * What the shares need to know of a system.
 *
 * @param infeasibility v: the largest of the constraints' means in units of their deviations; −∞ without constraints
 * @param violation the distance by which the constraints' means exceed 0; NaN if some output is not finite
 */
record Estimate(int count, double mean, double deviation, double infeasibility, double violation) {
    static Estimate of(Sample sample, int constraints) {
        double infeasibility = Double.NEGATIVE_INFINITY;
        for (int l = 0; l < constraints; l++) {
            double mean = sample.constraintMean(l);
            infeasibility =
                    Math.max(infeasibility, standardized(mean, Math.sqrt(sample.constraintVariance(l)), mean > 0));
        }
        double violation = ConstraintMeans.canAverage(sample.mean()) ? sample.violation() : Double.NaN;
        return new Estimate(sample.count(), sample.mean(), Math.sqrt(sample.variance()), infeasibility, violation);
    }

    boolean isDefined() {
        return !Double.isNaN(violation);
    }

    boolean looksFeasible() {
        return violation == 0;
    }

    /** Returns u: how clearly its objective is worse than another's. */
    double inferiority(Estimate leader) {
        return standardized(mean - leader.mean, deviation, mean >= leader.mean);
    }

    /** Returns 1/z², for a clearness z that counts as at least a tenth of a standard error, which covers ties. */
    double weight(double clearness) {
        double z = Math.max(clearness, 0.1 / Math.sqrt(count));
        return 1 / (z * z);
    }

    // Without noise the answer is certain. A deviation that has overflowed leaves it wide open.
    private static double standardized(double excess, double deviation, boolean positive) {
        if (deviation == 0) {
            return positive ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
        return Double.isFinite(deviation) ? excess / deviation : 0;
    }
}
