/** Confidence bounds, the sequential check, and the random numbers of the intervals. */
@NullMarked
package org.simtestbed.feasibility.internal;

import org.jspecify.annotations.NullMarked;
