/** Writes numbers, names and tables for readers. */
@NullMarked
package org.simtestbed.internal.text;

import org.jspecify.annotations.NullMarked;
