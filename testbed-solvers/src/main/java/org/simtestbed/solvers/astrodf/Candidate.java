package org.simtestbed.solvers.astrodf;

import org.simtestbed.solver.simopt.SimOptSample;

/** A point that may become the centre, the mean seen there, and the sample that would become the incumbent. */
record Candidate(double[] x, double mean, SimOptSample sample) {}
