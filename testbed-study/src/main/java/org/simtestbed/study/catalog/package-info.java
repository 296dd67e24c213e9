/** The problems and solvers: listing and describing them, and starting and checking a plug-in. */
@NullMarked
package org.simtestbed.study.catalog;

import org.jspecify.annotations.NullMarked;
