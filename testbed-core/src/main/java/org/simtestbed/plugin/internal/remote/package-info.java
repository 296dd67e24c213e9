/** Problems and solvers in other processes, such as Python's, and the protocol that they speak. */
@NullMarked
package org.simtestbed.plugin.internal.remote;

import org.jspecify.annotations.NullMarked;
