/** The built-in problems, one package per model. */
@NullMarked
package org.simtestbed.problems;

import org.jspecify.annotations.NullMarked;
