/** Solvers that run another solver, which the user names by a factor. */
@NullMarked
package org.simtestbed.solver.wrapper;

import org.jspecify.annotations.NullMarked;
