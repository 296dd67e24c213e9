/** The one drawing layer under all figures: a chart as plain data, its layout, and its three file formats. */
@NullMarked
package org.simtestbed.plots.internal;

import org.jspecify.annotations.NullMarked;
