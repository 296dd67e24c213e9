/** What search methods share: the box that they draw from, the repair and value of a point, and recommending. */
@NullMarked
package org.simtestbed.solver.support;

import org.jspecify.annotations.NullMarked;
