/**
 * What the solvers with SimOpt's ids share. These classes keep SimOpt's quirks, such as rounding every mean to 15
 * decimals, so that those solvers give SimOpt's numbers. They are public so that such a solver can be copied and varied.
 * A new solver should use {@link org.simtestbed.solver.Search} directly.
 */
@NullMarked
package org.simtestbed.solver.simopt;

import org.jspecify.annotations.NullMarked;
