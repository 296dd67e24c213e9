/** Single runs: solving one problem, and repeating one run of an experiment. */
@NullMarked
package org.simtestbed.study.solve;

import org.jspecify.annotations.NullMarked;
