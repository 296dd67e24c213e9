/** Figures and the HTML report. They draw what the analysis hands them, and compute no statistics. */
@NullMarked
package org.simtestbed.plots;

import org.jspecify.annotations.NullMarked;
