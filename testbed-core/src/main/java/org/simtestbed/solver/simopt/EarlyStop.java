package org.simtestbed.solver.simopt;

/** Ends a run under a {@link SimOptSearch} before its budget is spent. The message becomes the reason for stopping. */
public final class EarlyStop extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes the reason, worded like "its trust region became too small". */
    public EarlyStop(String reason) {
        super(reason, null, false, false);
    }
}
