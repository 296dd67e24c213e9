/** What an analysis keeps of its runs, and what it measures on each. */
@NullMarked
package org.simtestbed.analysis.internal.runs;

import org.jspecify.annotations.NullMarked;
