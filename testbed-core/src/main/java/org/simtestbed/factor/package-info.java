/** Typed settings of problems and solvers: their defaults, ranges and descriptions, and how text is bound to them. */
@NullMarked
package org.simtestbed.factor;

import org.jspecify.annotations.NullMarked;
