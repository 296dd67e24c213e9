/** Makes recommendation histories of the rows of another tool's log. */
@NullMarked
package org.simtestbed.study.internal.histories;

import org.jspecify.annotations.NullMarked;
