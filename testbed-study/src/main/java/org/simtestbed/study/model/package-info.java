/** A model without a solver: simulating one solution, and farming over a design. */
@NullMarked
package org.simtestbed.study.model;

import org.jspecify.annotations.NullMarked;
