/** Users' own problems and solvers: loading them from files, running them in other processes, and checking them. */
@NullMarked
package org.simtestbed.plugin;

import org.jspecify.annotations.NullMarked;
