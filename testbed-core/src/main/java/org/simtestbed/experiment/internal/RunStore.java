package org.simtestbed.experiment.internal;

import java.util.BitSet;
import java.util.Optional;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.engine.Shard;

/** Where runs are kept, under the keys of a {@link Manifest}. Many threads use it at once. */
public interface RunStore {
    /** Returns the numbers of the runs that seem to be there, without reading them. */
    BitSet listRuns(String key);

    /** Returns a run, if it is there and whole. */
    Optional<Run> findRun(String key, int macroreplication);

    /** Like {@link #findRun}, but passes over a run that has failed. */
    default Optional<Run> findSuccess(String key, int macroreplication) {
        return findRun(key, macroreplication).filter(run -> !run.hasFailed());
    }

    /** Keeps a run, in place of any with the same key and number. */
    void saveRun(String key, Run run);

    /** Removes a pair's runs of a shard, also those past the experiment's number of macroreplications. */
    void removeRuns(String key, Shard shard);

    /** Removes a problem's baselines, also those of other settings, but not those of other shards than one. */
    void removeBaselines(Manifest.ProblemInfo problem, Shard shard);

    /** Returns a problem's baseline, if it is there and whole. */
    Optional<Baseline> findBaseline(String key);

    /** Keeps a problem's baseline. */
    void saveBaseline(String key, Baseline baseline);
}
