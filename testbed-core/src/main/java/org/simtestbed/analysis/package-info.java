/** Curves, profiles, intervals and verdicts from the raw results. It knows nothing of charts. */
@NullMarked
package org.simtestbed.analysis;

import org.jspecify.annotations.NullMarked;
