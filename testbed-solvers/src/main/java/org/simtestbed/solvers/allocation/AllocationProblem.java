package org.simtestbed.solvers.allocation;

import java.util.Arrays;
import org.simtestbed.math.PairwiseSum;

/** What shares are chosen for: the best system, and a term for each system. The best's own is for looking infeasible. */
record AllocationProblem(int best, RateTerm[] terms) {
    /** Lower rates count as 0; their reciprocals would overflow when squared. */
    static final double LEAST_RATE = 1e-100;

    /** Returns z(α), the least rate of any term. */
    double rate(double[] shares) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < terms.length; i++) {
            least = Math.min(least, terms[i].rate(shares[best], shares[i]));
        }
        return least;
    }

    double[] equalShares() {
        return proportionalTo(new double[terms.length]);
    }

    /** Scales weights, in place, so that they add up to 1. If all are 0, no system has a claim and all get the same. */
    static double[] proportionalTo(double[] weights) {
        double total = total(weights);
        Arrays.setAll(weights, i -> total > 0 ? weights[i] / total : 1.0 / weights.length);
        return weights;
    }

    static double total(double[] weights) {
        return PairwiseSum.of(weights, weights.length);
    }
}
