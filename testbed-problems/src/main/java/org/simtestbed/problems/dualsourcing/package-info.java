/** An inventory with a slow, cheap supplier and a fast, dear one. */
@NullMarked
package org.simtestbed.problems.dualsourcing;

import org.jspecify.annotations.NullMarked;
