package org.simtestbed.solvers.allocation;

/**
 * A system with independent normal outputs.
 *
 * @param means of the objective, then of each constraint
 * @param variances of one replication, in the same order; 0 for an output without noise
 */
public record NormalSystem(String name, double[] means, double[] variances) {}
