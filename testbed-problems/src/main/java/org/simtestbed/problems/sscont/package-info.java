/** An (s, S) inventory with continuous demand and random lead times. */
@NullMarked
package org.simtestbed.problems.sscont;

import org.jspecify.annotations.NullMarked;
