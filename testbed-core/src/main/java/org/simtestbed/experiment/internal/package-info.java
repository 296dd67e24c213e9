/** Decides which runs of an experiment are to be computed, and which stored ones still hold. No part of the API. */
@NullMarked
package org.simtestbed.experiment.internal;

import org.jspecify.annotations.NullMarked;
