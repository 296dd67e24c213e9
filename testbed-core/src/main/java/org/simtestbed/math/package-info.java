/**
 * The arithmetic that problems and solvers share, where Commons Math lacks it or rounds differently. Every result has
 * the same bits on every machine, and will keep them in later releases.
 */
@NullMarked
package org.simtestbed.math;

import org.jspecify.annotations.NullMarked;
