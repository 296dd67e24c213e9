/** Projection onto a domain. Not part of the public API. */
@NullMarked
package org.simtestbed.problem.internal;

import org.jspecify.annotations.NullMarked;
