/**
 * Bayesian optimization with the stochastic kriging of Ankenman, Nelson and Staum (2010) and the augmented expected
 * improvement of Huang, Allen, Notz and Zeng (2006).
 *
 * <p>{@code BayesOptRun} has the steps. {@code OutputModel} turns the samples of one output into the data of a
 * {@code Kriging} predictor, whose parameters {@code KrigingFit} chooses.
 */
@NullMarked
package org.simtestbed.solvers.bayesopt;

import org.jspecify.annotations.NullMarked;
