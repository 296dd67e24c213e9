/** The five papers' figures and tables, made again from the experiment files that travel with the program. */
@NullMarked
package org.simtestbed.papers.internal;

import org.jspecify.annotations.NullMarked;
