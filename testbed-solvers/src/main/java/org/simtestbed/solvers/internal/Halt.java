package org.simtestbed.solvers.internal;

/** Ends a run under a {@link Monitor} before its budget is spent. The message becomes the reason for stopping. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Halt(String reason) {
        super(reason, null, false, false);
    }
}
