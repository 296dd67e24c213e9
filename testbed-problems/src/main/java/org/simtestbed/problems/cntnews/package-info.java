/** The newsvendor with a divisible good. */
@NullMarked
package org.simtestbed.problems.cntnews;

import org.jspecify.annotations.NullMarked;
