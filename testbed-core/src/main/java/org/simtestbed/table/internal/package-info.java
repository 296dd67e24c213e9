/** Reads users' text files and tables as people really save them. */
@NullMarked
package org.simtestbed.table.internal;

import org.jspecify.annotations.NullMarked;
