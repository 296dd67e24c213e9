/** Experiments in a results folder: running, importing, merging, reporting and plotting. */
@NullMarked
package org.simtestbed.study.experiment;

import org.jspecify.annotations.NullMarked;
