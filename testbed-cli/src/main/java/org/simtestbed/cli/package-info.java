/** The commands. This is the only module that knows all the others, and none of it is public API. */
@NullMarked
package org.simtestbed.cli;

import org.jspecify.annotations.NullMarked;
