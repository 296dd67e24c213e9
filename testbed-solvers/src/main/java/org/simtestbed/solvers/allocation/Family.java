package org.simtestbed.solvers.allocation;

/** The distribution that independent outputs are taken to follow. */
public enum Family {
    /** Any numbers, described by their mean and variance. */
    NORMAL,
    /** Zeros and ones, described by their mean alone. */
    BERNOULLI
}
