/** Reads the recommendation histories that other tools made. */
@NullMarked
package org.simtestbed.cli.internal.histories;

import org.jspecify.annotations.NullMarked;
