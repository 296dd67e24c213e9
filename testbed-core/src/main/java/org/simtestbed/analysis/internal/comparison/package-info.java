/** Which solver is ahead: ranks, paired tests and the verdict in words. */
@NullMarked
package org.simtestbed.analysis.internal.comparison;

import org.jspecify.annotations.NullMarked;
