/** Reads experiment files. */
@NullMarked
package org.simtestbed.cli.file;

import org.jspecify.annotations.NullMarked;
