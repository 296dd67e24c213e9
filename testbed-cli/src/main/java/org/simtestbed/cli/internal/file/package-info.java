/** Reads experiment files. */
@NullMarked
package org.simtestbed.cli.internal.file;

import org.jspecify.annotations.NullMarked;
