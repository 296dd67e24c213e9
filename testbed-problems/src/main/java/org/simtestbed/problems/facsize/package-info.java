/** Facilities whose capacities are fixed before their correlated demands are seen. */
@NullMarked
package org.simtestbed.problems.facsize;

import org.jspecify.annotations.NullMarked;
