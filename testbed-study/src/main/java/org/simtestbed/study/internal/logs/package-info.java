/** Reads the logs of other tools, each format into the same rows. */
@NullMarked
package org.simtestbed.study.internal.logs;

import org.jspecify.annotations.NullMarked;
