/** Nested partitions with two-stage selection, for bounded integer variables. */
@NullMarked
package org.simtestbed.solvers.nestedpartitions;

import org.jspecify.annotations.NullMarked;
