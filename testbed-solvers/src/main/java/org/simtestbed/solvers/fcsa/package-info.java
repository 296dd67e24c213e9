/** Cooperative stochastic approximation, for constraints on expectations. */
@NullMarked
package org.simtestbed.solvers.fcsa;

import org.jspecify.annotations.NullMarked;
