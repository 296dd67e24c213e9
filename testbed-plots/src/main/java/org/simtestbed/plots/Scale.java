package org.simtestbed.plots;

/** How an axis spaces its values. */
public enum Scale {
    LINEAR,
    LOG,
    /** Logarithmic in both directions, and linear near 0. */
    SYMLOG
}
