/** A noisy bowl on a lattice whose dimensions matter unequally. */
@NullMarked
package org.simtestbed.problems.weighted;

import org.jspecify.annotations.NullMarked;
