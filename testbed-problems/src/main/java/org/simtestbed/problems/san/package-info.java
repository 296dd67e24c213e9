/** Stochastic activity networks: projects whose tasks have exponential durations. */
@NullMarked
package org.simtestbed.problems.san;

import org.jspecify.annotations.NullMarked;
