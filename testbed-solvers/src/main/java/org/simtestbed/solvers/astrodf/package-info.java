/** ASTRO-DF: trust-region optimization with adaptive sampling. */
@NullMarked
package org.simtestbed.solvers.astrodf;

import org.jspecify.annotations.NullMarked;
