/** The covariance matrix adaptation evolution strategy, with a margin for integer variables. */
@NullMarked
package org.simtestbed.solvers.cmaes;

import org.jspecify.annotations.NullMarked;
