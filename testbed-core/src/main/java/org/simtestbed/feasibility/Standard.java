package org.simtestbed.feasibility;

import org.simtestbed.Numbers;
import org.simtestbed.internal.text.Names;

/** What it takes to be called feasible. Each standard compares a figure with minus a tolerance, by default with 0. */
public enum Standard {
    /** The score reaches it. */
    ESTIMATE("score"),
    /** The upper end of the score's interval reaches it: infeasibility has not been shown. */
    PLAUSIBLE("upper end of the score's interval"),
    /** The lower end of the score's interval reaches it. */
    PROVEN("lower end of the score's interval"),
    /**
     * The {@link FeasibilityCheck} has not found it infeasible. The figure is the score of all that the check has seen, and
     * at least the bar unless the solution is infeasible. Of a single sample, this is the same as {@link #PLAUSIBLE}.
     */
    CHECKED("checked score");

    private final String figure;

    Standard(String figure) {
        this.figure = figure;
    }

    /** Returns the figure that is compared. With many tight constraints an interval can miss its own score; it is then stretched to it. */
    public double figure(double score, Interval interval) {
        return switch (this) {
            case ESTIMATE -> score;
            case PLAUSIBLE, CHECKED -> interval.exists() ? Math.max(score, interval.upper()) : score;
            case PROVEN -> Math.min(score, interval.lower());
        };
    }

    /** Returns the name of that figure. */
    public String figureName() {
        return figure;
    }

    /** Returns the rule in words, such as "score ≥ 0 (estimate)". */
    public String rule(double tolerance) {
        if (this == CHECKED) {
            return "not found infeasible by the sequential check"
                    + (tolerance > 0 ? " with tolerance " + Numbers.rounded(tolerance, 4) : "") + " (checked)";
        }
        return figure + " ≥ " + Numbers.rounded(-tolerance + 0.0, 4) + " (" + Names.of(this) + ")";
    }
}
