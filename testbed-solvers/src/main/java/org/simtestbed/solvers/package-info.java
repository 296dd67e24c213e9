/** The built-in solvers, one package per method. */
@NullMarked
package org.simtestbed.solvers;

import org.jspecify.annotations.NullMarked;
