package org.simtestbed.problem;

/** The classes of constraint, from the easiest to the hardest. A solver that takes one takes those before it. */
public enum Constraints {
    UNCONSTRAINED,
    BOX,
    DETERMINISTIC,
    STOCHASTIC
}
