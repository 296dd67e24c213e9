/** The newsvendor whose customers substitute one product for another. */
@NullMarked
package org.simtestbed.problems.dynamnews;

import org.jspecify.annotations.NullMarked;
