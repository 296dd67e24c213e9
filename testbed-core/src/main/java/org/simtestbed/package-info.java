/** SimTestbed, a testbed for simulation optimization. Start at {@code org.simtestbed.experiment.Experiment}. */
@NullMarked
package org.simtestbed;

import org.jspecify.annotations.NullMarked;
