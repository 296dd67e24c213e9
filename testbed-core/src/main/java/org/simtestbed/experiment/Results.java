package org.simtestbed.experiment;

import java.util.List;
import org.simtestbed.InputException;
import org.simtestbed.internal.Lists;

/**
 * The raw results of an experiment, read from their store when they are asked for. Problems and solvers go by label.
 * Programs use this interface and do not implement it.
 */
public interface Results {
    /** Returns the experiment. */
    Manifest manifest();

    /** Returns one run of a pair. One that the store lacks comes as a failed run. */
    Run run(Manifest.Pair pair, int macroreplication);

    /** Returns the start and the reference optimum of a problem. */
    Baseline baseline(String problem);

    /**
     * Returns all runs of a solver on a problem, failed ones too.
     *
     * @throws InputException if that pair did not run
     */
    default List<Run> runs(String problem, String solver) {
        Manifest.Pair pair = manifest().pair(problem, solver);
        return Lists.of(manifest().protocol().macroreplications(), m -> run(pair, m));
    }
}
