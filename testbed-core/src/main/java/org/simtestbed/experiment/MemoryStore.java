package org.simtestbed.experiment;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps runs for as long as their results are in use. */
final class MemoryStore implements RunStore {
    private record RunKey(String key, int macroreplication) {}

    private final Map<RunKey, Run> runs = new ConcurrentHashMap<>();
    private final Map<String, Baseline> baselines = new ConcurrentHashMap<>();

    @Override
    public Optional<Run> findRun(String key, int macroreplication) {
        return Optional.ofNullable(runs.get(new RunKey(key, macroreplication)));
    }

    @Override
    public void saveRun(String key, Run run) {
        runs.put(new RunKey(key, run.macroreplication()), run);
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
