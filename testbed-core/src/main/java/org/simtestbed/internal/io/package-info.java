/** Reads and writes files and JSON, with the same bytes everywhere. */
@NullMarked
package org.simtestbed.internal.io;

import org.jspecify.annotations.NullMarked;
