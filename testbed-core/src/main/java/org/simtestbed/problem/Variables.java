package org.simtestbed.problem;

/** The kinds of decision variable that a problem has, or that a solver takes. */
public enum Variables {
    CONTINUOUS,
    INTEGER,
    MIXED
}
