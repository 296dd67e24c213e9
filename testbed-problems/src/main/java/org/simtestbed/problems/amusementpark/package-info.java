/** An amusement park as a network of queues with limited room. */
@NullMarked
package org.simtestbed.problems.amusementpark;

import org.jspecify.annotations.NullMarked;
