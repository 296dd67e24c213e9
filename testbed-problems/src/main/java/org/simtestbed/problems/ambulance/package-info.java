/** Ambulances that answer emergency calls in a square city. */
@NullMarked
package org.simtestbed.problems.ambulance;

import org.jspecify.annotations.NullMarked;
