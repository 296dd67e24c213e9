package org.simtestbed.feasibility;

/** What replications show of a solution, at some confidence. */
public enum FeasibilityVerdict {
    /** Every constraint has been shown to be met. */
    FEASIBLE,
    /** Neither has been shown. A solution on the border stays so with any number of replications. */
    UNDECIDED,
    /** Some constraint has been shown to be violated. */
    INFEASIBLE
}
