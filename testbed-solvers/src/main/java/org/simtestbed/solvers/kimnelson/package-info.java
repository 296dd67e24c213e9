/** Fully sequential selection with a guarantee: KN, and HAK+, which extends it to stochastic constraints. */
@NullMarked
package org.simtestbed.solvers.kimnelson;

import org.jspecify.annotations.NullMarked;
