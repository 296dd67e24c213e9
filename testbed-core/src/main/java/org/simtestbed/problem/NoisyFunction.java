package org.simtestbed.problem;

import org.simtestbed.random.RandomStream;

/** One random observation of a quantity at a point. */
@FunctionalInterface
public interface NoisyFunction {
    /** Returns an observation whose only randomness comes from the stream. */
    double observe(double[] x, RandomStream random);
}
