package org.simtestbed.analysis;

/** What a progress curve shows. */
public enum Quantity {
    /** The estimated objective. The start and the reference optimum have their baseline values. */
    RAW,
    /** The share of the start's gap to the reference optimum that is left. It can be negative, or above 1. */
    NORMALIZED,
    /** The true objective, where the problem knows it. */
    EXACT
}
