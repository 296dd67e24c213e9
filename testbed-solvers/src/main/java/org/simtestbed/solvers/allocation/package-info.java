/**
 * Shares a simulation budget among finitely many systems so that the chance of missing the best feasible one falls as
 * fast as possible, after Pasupathy, Hunter, Lee, Pujowidianto and Chen (2012).
 *
 * <p>{@link org.simtestbed.solvers.allocation.Rates} does so for systems whose means are given, and
 * {@link org.simtestbed.solvers.allocation.ScoreSolver} for a problem, whose means it learns as it goes.
 */
@NullMarked
package org.simtestbed.solvers.allocation;

import org.jspecify.annotations.NullMarked;
