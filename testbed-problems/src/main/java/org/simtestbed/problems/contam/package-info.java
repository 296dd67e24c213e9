/** Contamination in the stages of a food supply chain. */
@NullMarked
package org.simtestbed.problems.contam;

import org.jspecify.annotations.NullMarked;
