package org.simtestbed.analysis.internal.comparison;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.simtestbed.analysis.ProblemAnalysis;
import org.simtestbed.internal.Lists;

/** Solvers and the problems on all of which they all ran. Only on such a block is a comparison across problems fair. */
public record CompleteBlock(List<ProblemAnalysis> problems, List<String> solvers) {
    /** Returns the largest block that {@link BlockSearch} finds. A larger one may exist, so no text may call it that. */
    public static Optional<CompleteBlock> largest(List<ProblemAnalysis> problems) {
        List<String> solvers = BlockSearch.solversOfLargest(Lists.map(problems, ProblemAnalysis::solvers));
        List<ProblemAnalysis> complete =
                Lists.filter(problems, problem -> Set.copyOf(problem.solvers()).containsAll(solvers));
        return solvers.isEmpty() ? Optional.empty() : Optional.of(new CompleteBlock(complete, solvers));
    }
}
