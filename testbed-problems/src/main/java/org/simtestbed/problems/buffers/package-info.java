/** A flow line with finite buffers between its machines. */
@NullMarked
package org.simtestbed.problems.buffers;

import org.jspecify.annotations.NullMarked;
