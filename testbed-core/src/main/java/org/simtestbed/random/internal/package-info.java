/** The fast arithmetic behind the generator: jumps, blocks of variates, and the parts of the logarithm and exponential. */
@NullMarked
package org.simtestbed.random.internal;

import org.jspecify.annotations.NullMarked;
