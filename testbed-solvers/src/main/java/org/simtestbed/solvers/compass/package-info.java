/** COMPASS, and the adaptive hyperbox algorithm that grew from it. */
@NullMarked
package org.simtestbed.solvers.compass;

import org.jspecify.annotations.NullMarked;
