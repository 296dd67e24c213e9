package org.simtestbed.feasibility;

import org.simtestbed.problem.ConstraintMeans;

/**
 * One constraint on its own.
 *
 * @param constraint its position, counted from 0
 * @param interval the interval of its mean, at the chosen level and not adjusted for the other constraints
 */
public record ConstraintStatus(int constraint, double mean, double standardError, Interval interval) {
    /** How a constraint stands. */
    public enum State {
        /** Its whole interval lies above 0, or its mean is not finite. */
        VIOLATED,
        /** Its interval holds 0: it is binding, or too close to tell. */
        BINDING,
        /** Its whole interval lies below 0. */
        SLACK
    }

    /** Returns how the constraint stands; by its mean alone if there is no interval. */
    public State state() {
        Interval known = interval.exists() ? interval : new Interval(mean, mean);
        return known.lower() > 0 || !ConstraintMeans.canAverage(mean)
                ? State.VIOLATED
                : known.upper() < 0 ? State.SLACK : State.BINDING;
    }
}
