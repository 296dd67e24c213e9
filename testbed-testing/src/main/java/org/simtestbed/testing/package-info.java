/** What the modules' tests share. */
@NullMarked
package org.simtestbed.testing;

import org.jspecify.annotations.NullMarked;
