/** Pairing chess players of similar rating as they log on. */
@NullMarked
package org.simtestbed.problems.chess;

import org.jspecify.annotations.NullMarked;
