/** Pure random search. */
@NullMarked
package org.simtestbed.solvers.randomsearch;

import org.jspecify.annotations.NullMarked;
