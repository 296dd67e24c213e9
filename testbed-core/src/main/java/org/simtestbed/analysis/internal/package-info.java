/** The analysis as tables for readers. Not part of the public API. */
@NullMarked
package org.simtestbed.analysis.internal;

import org.jspecify.annotations.NullMarked;
