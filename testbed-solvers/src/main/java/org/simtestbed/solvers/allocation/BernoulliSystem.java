package org.simtestbed.solvers.allocation;

/**
 * A system whose outputs are independent and either 0 or 1.
 *
 * @param means the chance of a 1 in the objective, then in each constraint
 */
public record BernoulliSystem(String name, double... means) {}
