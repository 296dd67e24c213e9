/** The numerical methods that Commons Math lacks. Not part of the public API. */
@NullMarked
package org.simtestbed.internal.numeric;

import org.jspecify.annotations.NullMarked;
