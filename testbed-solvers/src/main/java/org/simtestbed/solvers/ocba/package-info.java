/** Optimal computing budget allocation, with and without stochastic constraints. */
@NullMarked
package org.simtestbed.solvers.ocba;

import org.jspecify.annotations.NullMarked;
