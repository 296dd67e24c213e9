/** Messages that are routed at random over parallel networks. */
@NullMarked
package org.simtestbed.problems.network;

import org.jspecify.annotations.NullMarked;
