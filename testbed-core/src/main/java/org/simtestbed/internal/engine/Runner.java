package org.simtestbed.internal.engine;

import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Run;

/** Computes runs and baselines on this machine, for many threads at once. What goes wrong comes back as a failure. */
public interface Runner extends AutoCloseable {
    Run run(RunRequest request);

    /** Returns the baseline of a pairing's problem. */
    Baseline baseline(Pairing pairing, Normalization.Request request);

    /** Computes an excerpt of a pairing's stored results again, and says whether it comes out the same. */
    Excerpt.Finding compare(Pairing pairing, Excerpt excerpt);

    /** Tells that one more core has nothing to do until the end. */
    void offerCore();

    @Override
    void close();
}
