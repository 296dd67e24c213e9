package org.simtestbed.solvers.internal;

/** Arithmetic that must round as SimOpt's does. */
public final class Scalars {
    /** The least magnitude that SimOpt divides by. */
    public static final double TINY = 1e-15;

    private Scalars() {}

    /** Returns the value, or {@link #TINY} with its sign if it is nearer to zero than that. */
    public static double nonZero(double value) {
        return Math.abs(value) <= TINY ? Math.copySign(TINY, value) : value;
    }

    /** Returns a number of replications rounded up; one too large for an int becomes the largest int. */
    public static int replications(double count) {
        return (int) Math.ceil(count);
    }
}
