/** Least squares by resampling a data set. */
@NullMarked
package org.simtestbed.problems.ermexample;

import org.jspecify.annotations.NullMarked;
