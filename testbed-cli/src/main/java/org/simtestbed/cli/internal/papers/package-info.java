/** The five papers' figures and tables, made again from the experiment files that travel with the program. */
@NullMarked
package org.simtestbed.cli.internal.papers;

import org.jspecify.annotations.NullMarked;
