/** An M/M/1 queue whose service rate is chosen from a table. */
@NullMarked
package org.simtestbed.problems.mm1discrete;

import org.jspecify.annotations.NullMarked;
