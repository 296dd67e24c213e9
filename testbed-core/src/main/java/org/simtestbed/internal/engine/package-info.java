/** Computes runs: what is to be computed, and on which threads or machines. */
@NullMarked
package org.simtestbed.internal.engine;

import org.jspecify.annotations.NullMarked;
