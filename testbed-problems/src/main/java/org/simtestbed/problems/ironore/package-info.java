/** A mine that produces and sells by thresholds on a mean-reverting price. */
@NullMarked
package org.simtestbed.problems.ironore;

import org.jspecify.annotations.NullMarked;
