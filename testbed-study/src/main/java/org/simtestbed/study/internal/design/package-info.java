/** Designs over factors, for the sweeps of experiment files and for {@code farm}. */
@NullMarked
package org.simtestbed.study.internal.design;

import org.jspecify.annotations.NullMarked;
