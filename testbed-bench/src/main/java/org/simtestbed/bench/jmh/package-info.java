/** Benchmarks that JMH runs. */
@NullMarked
package org.simtestbed.bench.jmh;

import org.jspecify.annotations.NullMarked;
