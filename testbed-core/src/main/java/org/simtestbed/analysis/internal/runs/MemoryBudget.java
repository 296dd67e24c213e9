package org.simtestbed.analysis.internal.runs;

/** The memory that an analysis may spend on what it could also read or compute again. No result depends on it. */
public final class MemoryBudget {
    private static final long BYTES = 32 << 20;

    private long left = BYTES;

    /** Takes so many bytes for good, if they are left. */
    synchronized boolean take(long bytes) {
        boolean enough = bytes <= left;
        left -= enough ? bytes : 0;
        return enough;
    }
}
