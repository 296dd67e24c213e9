/** Revenue management when the demands of the periods depend on each other. */
@NullMarked
package org.simtestbed.problems.rmitd;

import org.jspecify.annotations.NullMarked;
