/** The call centre of the feasibility paper. */
@NullMarked
package org.simtestbed.problems.callcenter;

import org.jspecify.annotations.NullMarked;
