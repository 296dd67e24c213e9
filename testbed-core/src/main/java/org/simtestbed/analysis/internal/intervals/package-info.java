/** Confidence intervals over runs: by the two-level bootstrap, or for large samples. */
@NullMarked
package org.simtestbed.analysis.internal.intervals;

import org.jspecify.annotations.NullMarked;
