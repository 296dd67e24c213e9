/** What a problem is: its domain, its sense, and one replication of its simulation. */
@NullMarked
package org.simtestbed.problem;

import org.jspecify.annotations.NullMarked;
