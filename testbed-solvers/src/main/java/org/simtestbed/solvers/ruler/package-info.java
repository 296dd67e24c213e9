/** The stochastic ruler method and its variants, for integer variables. */
@NullMarked
package org.simtestbed.solvers.ruler;

import org.jspecify.annotations.NullMarked;
