/** What several models share. Not part of the API. */
@NullMarked
package org.simtestbed.problems.internal;

import org.jspecify.annotations.NullMarked;
