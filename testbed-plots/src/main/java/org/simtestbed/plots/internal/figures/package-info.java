/** What each type of figure shows of an analysis. No part of the API. */
@NullMarked
package org.simtestbed.plots.internal.figures;

import org.jspecify.annotations.NullMarked;
