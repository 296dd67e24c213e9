package org.simtestbed.feasibility;

/** The measures of feasibility. For each, more is more feasible. */
public enum Metric {
    /** The signed distance from the means to the border of the feasible region (3). */
    SCORE("feasibility score"),
    /** The signed squared distance in standard errors (7). */
    LIKELIHOOD_RATIO("likelihood-ratio score"),
    /** The signed squared distance in standard deviations. */
    LIKELIHOOD_RATIO_PER_REPLICATION("likelihood-ratio score per replication"),
    /** The posterior probability that all true means are at most 0 (9). */
    POSTERIOR_PROBABILITY("posterior probability of feasibility"),
    /** The posterior mean of the score (8). */
    EXPECTED_SCORE("expected feasibility score"),
    /** The chance that a fresh sample of the same size looks feasible, if the data are normal. */
    PLUG_IN_PROBABILITY("plug-in probability of feasibility"),
    /** The share of resamples that look feasible (10). */
    BOOTSTRAP_PROBABILITY("bootstrap probability of feasibility");

    private final String title;

    Metric(String title) {
        this.title = title;
    }

    /** Returns the name in words. */
    public String title() {
        return title;
    }

    /** Says whether the metric is a probability, and so lies between 0 and 1. */
    public boolean isProbability() {
        return this == POSTERIOR_PROBABILITY || this == PLUG_IN_PROBABILITY || this == BOOTSTRAP_PROBABILITY;
    }

    /** Returns the value that parts what looks feasible from what does not. */
    public double borderline() {
        return isProbability() ? 0.5 : 0;
    }
}
