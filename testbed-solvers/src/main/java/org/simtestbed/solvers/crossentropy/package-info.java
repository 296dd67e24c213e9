/** The cross-entropy method with independent normal laws. */
@NullMarked
package org.simtestbed.solvers.crossentropy;

import org.jspecify.annotations.NullMarked;
