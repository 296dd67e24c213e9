/** The single-server queue with exponential arrivals and services. */
@NullMarked
package org.simtestbed.problems.mm1;

import org.jspecify.annotations.NullMarked;
