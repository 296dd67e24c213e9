/** Booking limits for overlapping hotel stays. */
@NullMarked
package org.simtestbed.problems.hotel;

import org.jspecify.annotations.NullMarked;
