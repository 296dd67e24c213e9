package org.simtestbed.feasibility;

import org.simtestbed.internal.Names;
import org.simtestbed.internal.Numbers;

/** What it takes to be called feasible. Each standard compares a figure with minus a tolerance, by default with 0. */
public enum Standard {
    /** The score reaches it. */
    ESTIMATE("score"),
    /** The upper end of the score's interval reaches it: infeasibility has not been shown. */
    PLAUSIBLE("upper end of the score's interval"),
    /** The lower end of the score's interval reaches it. */
    PROVEN("lower end of the score's interval");

    private final String figure;

    Standard(String figure) {
        this.figure = figure;
    }

    /** Says whether a solution with this score and interval is feasible. What is undefined never is. */
    public boolean isMet(double score, Interval interval, double tolerance) {
        return switch (this) {
            case ESTIMATE -> score >= -tolerance;
            case PLAUSIBLE -> interval.upper() >= -tolerance || score >= -tolerance;
            case PROVEN -> interval.lower() >= -tolerance && score >= -tolerance;
        };
    }

    /** Returns the rule in words, such as "estimate: score ≥ 0". */
    public String rule(double tolerance) {
        return Names.of(this) + ": " + figure + " ≥ " + Numbers.rounded(-tolerance + 0.0, 4);
    }
}
