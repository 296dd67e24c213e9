/** Questions about a user's own table: how feasible a solution is, and how to share a budget. */
@NullMarked
package org.simtestbed.study.table;

import org.jspecify.annotations.NullMarked;
