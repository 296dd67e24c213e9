/** Dice and slice simulation optimization: Bayesian search on an integer box. */
@NullMarked
package org.simtestbed.solvers.dasso;

import org.jspecify.annotations.NullMarked;
