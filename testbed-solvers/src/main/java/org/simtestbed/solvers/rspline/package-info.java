/** R-SPLINE, and cgR-SPLINE, which restarts it under stochastic constraints. */
@NullMarked
package org.simtestbed.solvers.rspline;

import org.jspecify.annotations.NullMarked;
