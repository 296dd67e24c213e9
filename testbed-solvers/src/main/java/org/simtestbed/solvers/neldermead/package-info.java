/** The Nelder-Mead simplex search. */
@NullMarked
package org.simtestbed.solvers.neldermead;

import org.jspecify.annotations.NullMarked;
