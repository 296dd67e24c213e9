package org.simtestbed.solver;

import java.util.List;
import java.util.Optional;

/**
 * What a solver did in one run.
 *
 * @param recommendations never empty, and the last one stands at the full budget
 * @param used the replications taken
 * @param stopReason why the run ended, in words
 */
public record History(List<Recommendation> recommendations, long used, String stopReason, List<Note> notes) {
    /** The reason of a run that went on until a request did not fit. */
    public static final String BUDGET_SPENT = "the budget was spent";

    public History {
        recommendations = List.copyOf(recommendations);
        notes = List.copyOf(notes);
    }

    /** Returns the solution that stands after so many replications, if one has been recommended by then. */
    public Optional<double[]> solutionAt(long budget) {
        return recommendations.stream()
                .filter(recommendation -> recommendation.budget() <= budget)
                .reduce((earlier, later) -> later)
                .map(recommendation -> recommendation.x().clone());
    }

    /** Returns the final solution. */
    public double[] solution() {
        return recommendations.get(recommendations.size() - 1).x().clone();
    }
}
