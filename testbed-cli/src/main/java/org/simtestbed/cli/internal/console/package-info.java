/** Shows results, messages and progress on a terminal. */
@NullMarked
package org.simtestbed.cli.internal.console;

import org.jspecify.annotations.NullMarked;
