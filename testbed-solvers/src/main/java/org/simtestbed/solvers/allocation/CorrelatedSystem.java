package org.simtestbed.solvers.allocation;

/**
 * A system whose outputs are jointly normal, though independent of those of other systems.
 *
 * @param means of the objective, then of each constraint
 * @param covariance of one replication, in the same order; it may be singular
 */
public record CorrelatedSystem(String name, double[] means, double[][] covariance) {}
