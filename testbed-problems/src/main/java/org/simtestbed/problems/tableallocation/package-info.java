/** A restaurant that seats parties of several sizes at tables of several sizes. */
@NullMarked
package org.simtestbed.problems.tableallocation;

import org.jspecify.annotations.NullMarked;
