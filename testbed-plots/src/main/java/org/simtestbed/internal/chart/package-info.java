/** A chart as plain data: its axes, marks and styles. Shared between modules, and no part of the API. */
@NullMarked
package org.simtestbed.internal.chart;

import org.jspecify.annotations.NullMarked;
