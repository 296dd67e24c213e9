package org.simtestbed.feasibility;

/** How the interval of the feasibility score is made. */
public enum IntervalMethod {
    /** From confidence bounds on each constraint. It keeps its level with many binding constraints, and with rare events. */
    BOUNDS,
    /** The paper's percentile bootstrap. It lies too low if several constraints bind, and misses rare violations. */
    PERCENTILE
}
