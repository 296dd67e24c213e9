package org.simtestbed.analysis.internal.runs;

import java.util.ArrayList;
import java.util.List;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;

/** The way back to a pair's stored runs with their raw replications. The first are kept, while the memory lasts. */
final class RunCache {
    private static final int BYTES_PER_STORED_STEP = 200;

    private final Results results;
    private final Manifest.Pair pair;
    private final MemoryBudget memory;
    private final List<Run> first = new ArrayList<>();

    RunCache(Results results, Manifest.Pair pair, MemoryBudget memory) {
        this.results = results;
        this.pair = pair;
        this.memory = memory;
    }

    /** Is offered each run in turn. */
    void offer(Run run) {
        if (first.size() == run.macroreplication() && memory.take(bytes(run))) {
            first.add(run);
        }
    }

    Run get(int macroreplication) {
        return macroreplication < first.size() ? first.get(macroreplication) : read(macroreplication);
    }

    /** Reads a run from the results. Unlike {@link #get}, it is safe while runs are offered. */
    Run read(int macroreplication) {
        return results.run(pair, macroreplication);
    }

    private static long bytes(Run run) {
        long text = 2L * run.ending().length()
                + run.notes().stream()
                        .mapToLong(note -> 2L * note.text().length())
                        .sum();
        if (run.hasFailed()) {
            return BYTES_PER_STORED_STEP + text;
        }
        Evaluation solution = run.solution();
        long values = (solution.constraintCount() + 1L) * solution.count() + solution.x().length;
        return run.steps().size() * (BYTES_PER_STORED_STEP + values * Double.BYTES) + text;
    }
}
