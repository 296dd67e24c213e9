/** Reads a user's table of replications: which rows belong together, and which columns are outputs. */
@NullMarked
package org.simtestbed.study.internal.replications;

import org.jspecify.annotations.NullMarked;
