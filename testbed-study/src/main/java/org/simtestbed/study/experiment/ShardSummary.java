package org.simtestbed.study.experiment;

import java.nio.file.Path;
import java.util.List;
import org.simtestbed.internal.engine.Shard;
import org.simtestbed.internal.io.Json;
import org.simtestbed.study.Result;

/** What has become of one shard of an experiment. */
public final class ShardSummary implements Result {
    private final Path folder;
    private final Shard shard;
    private final int runs;
    private final int computed;
    private final FailureLog failures;

    ShardSummary(Path folder, Shard shard, int runs, int computed, FailureLog failures) {
        this.folder = folder;
        this.shard = shard;
        this.runs = runs;
        this.computed = computed;
        this.failures = failures;
    }

    /** Returns the folder, for {@link MergeShards}. */
    public Path folder() {
        return folder;
    }

    /** Returns the number of the shard's runs, stored before or not. */
    public int runs() {
        return runs;
    }

    /** Returns how many of them were computed now. */
    public int computed() {
        return computed;
    }

    @Override
    public List<String> failures() {
        return failures.describe();
    }

    @Override
    public String text() {
        return "Shard " + shard + ": " + folder
                + "\nWhen all shards are done, put them together with 'testbed merge'.\n";
    }

    @Override
    public String json() {
        return Json.pretty(Json.object()
                .put("folder", folder.toString())
                .put("shard", shard.toString())
                .put("runs", runs)
                .put("computed", computed)
                .put("failed", failures.count()));
    }
}
