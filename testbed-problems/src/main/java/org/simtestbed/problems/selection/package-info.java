/** Selecting the best of many systems under stochastic constraints. */
@NullMarked
package org.simtestbed.problems.selection;

import org.jspecify.annotations.NullMarked;
