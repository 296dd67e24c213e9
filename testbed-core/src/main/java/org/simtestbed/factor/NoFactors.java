package org.simtestbed.factor;

/** The factors of something that has none. */
record NoFactors() {}
