/** Benchmarks. Each is a plain program that prints ratios measured within one run. */
@NullMarked
package org.simtestbed.bench;

import org.jspecify.annotations.NullMarked;
