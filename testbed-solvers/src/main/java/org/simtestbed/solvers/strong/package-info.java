/** STRONG: the stochastic trust-region response-surface method. */
@NullMarked
package org.simtestbed.solvers.strong;

import org.jspecify.annotations.NullMarked;
