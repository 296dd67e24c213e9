/** The augmented Lagrangian method, which lets another solver take stochastic constraints. */
@NullMarked
package org.simtestbed.solvers.auglag;

import org.jspecify.annotations.NullMarked;
