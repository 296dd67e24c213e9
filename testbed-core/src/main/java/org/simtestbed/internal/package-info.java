/** Small helpers that all modules share. Not part of the public API. */
@NullMarked
package org.simtestbed.internal;

import org.jspecify.annotations.NullMarked;
