package org.simtestbed.experiment;

import java.util.Optional;

/**
 * The two points between which progress on a problem is measured.
 *
 * @param optimum empty if none is known and no recommendation counts as feasible
 * @param failure why both are missing, if simulating them failed
 */
public record Baseline(Optional<Anchor> start, Optional<Anchor> optimum, Optional<String> failure) {
    /** Returns the baseline of a problem whose simulation failed. */
    public static Baseline failed(String cause) {
        return new Baseline(Optional.empty(), Optional.empty(), Optional.of(cause));
    }

    /** Where an anchor comes from. */
    public enum Origin {
        /** The user's {@link Yardsticks}. */
        GIVEN,
        /** The problem's definition. */
        PROBLEM,
        /** The best recommendation that counts as feasible. */
        BEST_FOUND
    }

    /**
     * A point and its objective.
     *
     * @param x has no coordinates if only the optimal value is known
     * @param evaluation the point's replications, which the start always has
     */
    public record Anchor(double[] x, double value, Origin origin, Optional<Evaluation> evaluation) {
        /** Says whether the value is the mean of the replications, and not known or given. */
        public boolean isEstimated() {
            return evaluation.isPresent() && evaluation.get().mean() == value;
        }
    }
}
