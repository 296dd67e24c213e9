/** The generator MRG32k3a, its variates, and which stream serves which purpose. */
@NullMarked
package org.simtestbed.random;

import org.jspecify.annotations.NullMarked;
