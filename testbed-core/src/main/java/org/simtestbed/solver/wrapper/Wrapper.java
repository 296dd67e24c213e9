package org.simtestbed.solver.wrapper;

import java.util.Optional;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;

/**
 * A solver that runs an {@link InnerSolver} through {@link Search#solve}. An experiment lets it choose among all its
 * solvers, plug-ins too, and computes its stored runs again when the inner solver's code changes.
 */
public interface Wrapper extends Solver {
    /** Returns the inner solver. */
    InnerSolver inner();

    /** Returns a copy that has another inner solver, and shows that one's {@link InnerSolver#options} as its own. */
    Wrapper withInner(InnerSolver inner);

    /** Returns this wrapper around a solver that was made in code. */
    default Wrapper around(Solver solver) {
        return withInner(InnerSolver.of(solver));
    }

    @Override
    default Optional<String> warning(Task task) {
        return inner().warning(task);
    }

    @Override
    default boolean usesGradients() {
        return inner().candidates().stream().anyMatch(Solver::usesGradients);
    }
}
