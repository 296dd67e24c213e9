/** Particle swarm optimization with one common best. */
@NullMarked
package org.simtestbed.solvers.particleswarm;

import org.jspecify.annotations.NullMarked;
