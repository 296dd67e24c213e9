/** The flags that several commands share. */
@NullMarked
package org.simtestbed.cli.internal.options;

import org.jspecify.annotations.NullMarked;
