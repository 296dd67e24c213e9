package org.simtestbed.experiment;

import java.util.List;
import org.simtestbed.solver.Note;

/**
 * One macroreplication with its post-replications.
 *
 * @param steps the recommendations, the last of them at the full budget; none if the run failed
 * @param used the replications that the solver took
 * @param ending why the run stopped, or why it failed
 */
public record Run(int macroreplication, List<Step> steps, long used, String ending, List<Note> notes) {
    /** A recommendation made after so many replications. Steps that share post-replications share the instance. */
    public record Step(long budget, Evaluation solution) {}

    public Run {
        steps = List.copyOf(steps);
        notes = List.copyOf(notes);
    }

    /** Returns a run that failed. */
    public static Run failed(int macroreplication, String cause) {
        return new Run(macroreplication, List.of(), 0, cause, List.of());
    }

    /** Says whether the run failed. */
    public boolean hasFailed() {
        return steps.isEmpty();
    }

    /**
     * Returns the final solution.
     *
     * @throws IllegalStateException if the run failed
     */
    public Evaluation solution() {
        if (hasFailed()) {
            throw new IllegalStateException("macroreplication " + macroreplication + " failed: " + ending);
        }
        return steps.get(steps.size() - 1).solution();
    }
}
