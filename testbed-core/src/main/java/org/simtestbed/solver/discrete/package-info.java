/** What solvers for integer variables share: listing and drawing feasible points, and keeping a mean for each. */
@NullMarked
package org.simtestbed.solver.discrete;

import org.jspecify.annotations.NullMarked;
