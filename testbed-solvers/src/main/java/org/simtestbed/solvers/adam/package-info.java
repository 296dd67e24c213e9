/** Adam: gradient descent scaled by moving averages. */
@NullMarked
package org.simtestbed.solvers.adam;

import org.jspecify.annotations.NullMarked;
