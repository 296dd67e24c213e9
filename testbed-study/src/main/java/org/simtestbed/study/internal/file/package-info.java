/** Reads experiment files. */
@NullMarked
package org.simtestbed.study.internal.file;

import org.jspecify.annotations.NullMarked;
