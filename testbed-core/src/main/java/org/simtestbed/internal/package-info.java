/**
 * The support that the modules share: this package and those below it. It is no part of the public API. Every other
 * package called {@code internal} belongs to its own module alone.
 */
@NullMarked
package org.simtestbed.internal;

import org.jspecify.annotations.NullMarked;
