package org.simtestbed.solvers.astrodf;

import org.simtestbed.solver.Sample;

/** A point that may become the centre, the mean seen there, and the sample that would become the incumbent. */
record Candidate(double[] x, double mean, Sample sample) {}
