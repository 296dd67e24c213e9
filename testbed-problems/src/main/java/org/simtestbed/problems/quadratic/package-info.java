/** The example of the ASDP paper. */
@NullMarked
package org.simtestbed.problems.quadratic;

import org.jspecify.annotations.NullMarked;
