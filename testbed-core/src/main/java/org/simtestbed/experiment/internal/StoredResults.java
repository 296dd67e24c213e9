package org.simtestbed.experiment.internal;

import java.util.Objects;
import org.simtestbed.experiment.Baseline;
import org.simtestbed.experiment.Manifest;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;

/** The results that a store holds of an experiment. */
public record StoredResults(Manifest manifest, RunStore store) implements Results {
    private static final String MISSING = "its stored result is missing or damaged; run the experiment again";

    @Override
    public Run run(Manifest.Pair pair, int macroreplication) {
        Objects.checkIndex(macroreplication, manifest.protocol().macroreplications());
        return store.findRun(pair.key(), macroreplication).orElseGet(() -> Run.failed(macroreplication, MISSING));
    }

    @Override
    public Baseline baseline(String problem) {
        return store.findBaseline(manifest.problem(problem).key()).orElseGet(() -> Baseline.failed(MISSING));
    }
}
