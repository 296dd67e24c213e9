/** How an experiment is planned, cut into units and computed. No part of the API. */
@NullMarked
package org.simtestbed.experiment.internal;

import org.jspecify.annotations.NullMarked;
