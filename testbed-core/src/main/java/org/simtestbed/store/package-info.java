/** The results folder and its format versions. */
@NullMarked
package org.simtestbed.store;

import org.jspecify.annotations.NullMarked;
