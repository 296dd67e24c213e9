/** What a solver is, and the budgeted search that it works through. */
@NullMarked
package org.simtestbed.solver;

import org.jspecify.annotations.NullMarked;
