/** The numerical methods that Commons Math lacks. Not part of the public API. */
@NullMarked
package org.simtestbed.numeric.internal;

import org.jspecify.annotations.NullMarked;
