/** Quadratics under standard normal noise, for first experiments. */
@NullMarked
package org.simtestbed.problems.example;

import org.jspecify.annotations.NullMarked;
