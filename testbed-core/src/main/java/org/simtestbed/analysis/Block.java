package org.simtestbed.analysis;

import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Solvers and the problems on all of which they all ran. Only on such a block is a comparison across problems fair. */
record Block(List<ProblemAnalysis> problems, List<String> solvers) {
    /** Returns the largest block that {@link BlockSearch} finds. A larger one may exist, so no text may call it that. */
    static Optional<Block> largest(List<ProblemAnalysis> problems) {
        List<String> solvers = BlockSearch.solversOfLargest(
                problems.stream().map(ProblemAnalysis::solvers).toList());
        List<ProblemAnalysis> complete = problems.stream()
                .filter(problem -> Set.copyOf(problem.solvers()).containsAll(solvers))
                .toList();
        return solvers.isEmpty() ? Optional.empty() : Optional.of(new Block(complete, solvers));
    }
}
