/** Writes numbers, names and tables for readers, and CSV. */
@NullMarked
package org.simtestbed.internal.text;

import org.jspecify.annotations.NullMarked;
