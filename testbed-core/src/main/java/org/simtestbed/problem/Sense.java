package org.simtestbed.problem;

/** Whether less or more of the objective is better. */
public enum Sense {
    MINIMIZE,
    MAXIMIZE;

    /** Turns an objective value into one of which less is better, and back again. */
    public double loss(double objective) {
        return this == MINIMIZE ? objective : -objective;
    }
}
