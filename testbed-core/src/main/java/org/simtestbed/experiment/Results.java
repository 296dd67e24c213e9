package org.simtestbed.experiment;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.simtestbed.InputException;
import org.simtestbed.internal.Names;

/** The raw results of an experiment, read from their store when they are asked for. Problems and solvers go by label. */
public final class Results {
    private static final String MISSING = "its stored result is missing or damaged; run the experiment again";

    private final Manifest manifest;
    private final RunStore store;

    public Results(Manifest manifest, RunStore store) {
        this.manifest = manifest;
        this.store = store;
    }

    /** Returns the experiment. */
    public Manifest manifest() {
        return manifest;
    }

    /** Returns one run of a pair. One that the store lacks comes as a failed run. */
    public Run run(Manifest.Pair pair, int macroreplication) {
        Objects.checkIndex(macroreplication, manifest.protocol().macroreplications());
        return store.findRun(pair.key(), macroreplication).orElseGet(() -> Run.failed(macroreplication, MISSING));
    }

    /**
     * Returns all runs of a solver on a problem, failed ones too.
     *
     * @throws InputException if that pair did not run
     */
    public List<Run> runs(String problem, String solver) {
        Manifest.Pair pair =
                Names.find("solver", solver, manifest.pairsOn(manifest.problem(problem)), Manifest.Pair::solver);
        return IntStream.range(0, manifest.protocol().macroreplications())
                .mapToObj(m -> run(pair, m))
                .toList();
    }

    /** Returns the start and the reference optimum of a problem. */
    public Baseline baseline(String problem) {
        return store.findBaseline(manifest.problem(problem).key())
                .orElseGet(() -> new Baseline(Optional.empty(), Optional.empty(), Optional.of(MISSING)));
    }
}
