/** What each figure shows, and the report that holds them. No part of the API. */
@NullMarked
package org.simtestbed.plots.internal.figures;

import org.jspecify.annotations.NullMarked;
