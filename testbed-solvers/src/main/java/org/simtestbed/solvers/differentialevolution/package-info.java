/** Differential evolution in its classic scheme. */
@NullMarked
package org.simtestbed.solvers.differentialevolution;

import org.jspecify.annotations.NullMarked;
