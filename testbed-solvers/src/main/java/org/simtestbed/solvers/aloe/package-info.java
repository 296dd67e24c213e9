/** ALOE: a line search that allows for noise. */
@NullMarked
package org.simtestbed.solvers.aloe;

import org.jspecify.annotations.NullMarked;
