/** The penalty function with memory, which lets another solver take stochastic constraints. */
@NullMarked
package org.simtestbed.solvers.pfm;

import org.jspecify.annotations.NullMarked;
