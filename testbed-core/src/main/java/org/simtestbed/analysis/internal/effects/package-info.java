/** The main effects of swept factors. */
@NullMarked
package org.simtestbed.analysis.internal.effects;

import org.jspecify.annotations.NullMarked;
