/** Tries a plug-in against the contracts of a problem or a solver. */
@NullMarked
package org.simtestbed.plugin.internal.check;

import org.jspecify.annotations.NullMarked;
