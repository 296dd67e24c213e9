/** What several solvers share. It is no part of the API. */
@NullMarked
package org.simtestbed.solvers.internal;

import org.jspecify.annotations.NullMarked;
