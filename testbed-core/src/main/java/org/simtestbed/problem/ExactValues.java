package org.simtestbed.problem;

/** The true expected objective at a point, and the true expectation of each stochastic constraint. */
public record ExactValues(double objective, double... constraints) {}
