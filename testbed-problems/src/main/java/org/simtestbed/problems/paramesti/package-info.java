/** Maximum likelihood for a two-dimensional gamma law. */
@NullMarked
package org.simtestbed.problems.paramesti;

import org.jspecify.annotations.NullMarked;
