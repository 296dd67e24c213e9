/** Simulated annealing on sample means. */
@NullMarked
package org.simtestbed.solvers.annealing;

import org.jspecify.annotations.NullMarked;
