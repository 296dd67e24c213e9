/** Reads users' tables as people really save them. */
@NullMarked
package org.simtestbed.internal.table;

import org.jspecify.annotations.NullMarked;
