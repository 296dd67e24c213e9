/** Experiments: what is to be run, the unit of work, and the raw results. */
@NullMarked
package org.simtestbed.experiment;

import org.jspecify.annotations.NullMarked;
