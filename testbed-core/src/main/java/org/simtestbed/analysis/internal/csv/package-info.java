/** The columns and rows of each CSV file of results. */
@NullMarked
package org.simtestbed.analysis.internal.csv;

import org.jspecify.annotations.NullMarked;
