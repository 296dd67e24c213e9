/** Threads, memory and failures of the running JVM. */
@NullMarked
package org.simtestbed.internal.runtime;

import org.jspecify.annotations.NullMarked;
