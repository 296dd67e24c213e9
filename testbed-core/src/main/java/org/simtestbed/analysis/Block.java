package org.simtestbed.analysis;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Solvers and the problems on all of which they all ran. Only on such a block is a comparison across problems fair. */
record Block(List<ProblemAnalysis> problems, List<String> solvers) {
    /** Returns the block with the most pairs among those that compare solvers, and else the one with most problems. */
    static Optional<Block> largest(List<ProblemAnalysis> problems) {
        Set<List<String>> candidates = new LinkedHashSet<>();
        for (ProblemAnalysis problem : problems) {
            List<String> solvers = problem.solvers();
            List<List<String>> earlier = List.copyOf(candidates);
            candidates.add(solvers);
            earlier.forEach(other ->
                    candidates.add(other.stream().filter(solvers::contains).toList()));
        }
        return candidates.stream()
                .filter(solvers -> !solvers.isEmpty())
                .map(solvers -> new Block(
                        problems.stream()
                                .filter(problem -> problem.solvers().containsAll(solvers))
                                .toList(),
                        solvers))
                .max(Comparator.comparing((Block block) -> block.solvers().size() > 1)
                        .thenComparing(block -> block.problems().size() > 1)
                        .thenComparingInt(block ->
                                block.solvers().size() * block.problems().size()));
    }
}
