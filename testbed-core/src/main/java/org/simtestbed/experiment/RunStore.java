package org.simtestbed.experiment;

import java.util.Optional;

/** Where runs are kept, under the keys of a {@link Manifest}. Many threads use it at once. */
public interface RunStore {
    /** Returns a run, if it is there and whole. */
    Optional<Run> findRun(String key, int macroreplication);

    /** Keeps a run, in place of any with the same key and number. */
    void saveRun(String key, Run run);

    /** Returns a problem's baseline, if it is there and whole. */
    Optional<Baseline> findBaseline(String key);

    /** Keeps a problem's baseline. */
    void saveBaseline(String key, Baseline baseline);
}
