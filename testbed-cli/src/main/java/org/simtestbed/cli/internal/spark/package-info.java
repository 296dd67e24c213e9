/** Hands a command over to {@code spark-submit}. */
@NullMarked
package org.simtestbed.cli.internal.spark;

import org.jspecify.annotations.NullMarked;
