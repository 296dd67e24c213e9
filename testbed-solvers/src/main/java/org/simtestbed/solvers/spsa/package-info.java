/** Simultaneous perturbation stochastic approximation. */
@NullMarked
package org.simtestbed.solvers.spsa;

import org.jspecify.annotations.NullMarked;
