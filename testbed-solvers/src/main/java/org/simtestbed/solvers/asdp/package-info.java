/** Adaptive search with discarding and penalization. */
@NullMarked
package org.simtestbed.solvers.asdp;

import org.jspecify.annotations.NullMarked;
