package org.simtestbed.experiment.internal;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.engine.Shard;

/** Keeps runs for as long as their results are in use. */
public final class MemoryStore implements RunStore {
    private final Map<String, Map<Integer, Run>> runs = new ConcurrentHashMap<>();
    private final Map<String, Baseline> baselines = new ConcurrentHashMap<>();

    @Override
    public BitSet listRuns(String key) {
        BitSet numbers = new BitSet();
        runs.getOrDefault(key, Map.of()).keySet().forEach(numbers::set);
        return numbers;
    }

    @Override
    public Optional<Run> findRun(String key, int macroreplication) {
        return Optional.ofNullable(runs.getOrDefault(key, Map.of()).get(macroreplication));
    }

    @Override
    public void saveRun(String key, Run run) {
        runs.computeIfAbsent(key, unused -> new ConcurrentHashMap<>()).put(run.macroreplication(), run);
    }

    @Override
    public void removeRuns(String key, Shard shard) {
        runs.getOrDefault(key, new HashMap<>()).keySet().removeIf(run -> shard.holds(key, run));
    }

    @Override
    public void removeBaselines(Manifest.ProblemInfo problem, Shard shard) {
        baselines.remove(problem.key());
    }

    @Override
    public Optional<Baseline> findBaseline(String key) {
        return Optional.ofNullable(baselines.get(key));
    }

    @Override
    public void saveBaseline(String key, Baseline baseline) {
        baselines.put(key, baseline);
    }
}
