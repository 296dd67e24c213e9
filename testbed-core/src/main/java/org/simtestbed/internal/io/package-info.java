/** Reads and writes files, CSV and JSON, with the same bytes everywhere. */
@NullMarked
package org.simtestbed.internal.io;

import org.jspecify.annotations.NullMarked;
