package org.simtestbed.study.internal;

import java.util.Optional;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.SolverEntry;
import org.simtestbed.solver.Task;

/** What a solver has to say before it runs on a problem. */
public final class SolverWarning {
    private SolverWarning() {}

    /** Returns the warning for a pair that fits, under the pair's labels. */
    public static Optional<String> of(ProblemEntry problem, SolverEntry solver) {
        return solver.solver()
                .warning(Task.of(problem.definition()))
                .map(text -> solver.label() + " on " + problem.label() + ": " + text);
    }
}
