/** The entry point of the command line. It parses, calls the study library and shows the answer. */
@NullMarked
package org.simtestbed.cli;

import org.jspecify.annotations.NullMarked;
