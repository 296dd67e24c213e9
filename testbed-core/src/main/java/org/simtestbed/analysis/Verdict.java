package org.simtestbed.analysis;

import java.util.List;
import org.simtestbed.internal.Lists;

/**
 * Who is ahead on one problem.
 *
 * @param text in words, from the comparisons of the final solutions
 * @param order the solvers, the best-looking first
 */
public record Verdict(String text, List<String> order, List<Comparison> comparisons) {
    /** Returns the comparisons of the best-looking solver's final solutions with those of the others. */
    public List<Comparison> ofLeader() {
        String leader = order.get(0);
        return Lists.filter(
                comparisons,
                comparison -> comparison.measure() == Comparison.Measure.TERMINAL
                        && (comparison.first().equals(leader)
                                || comparison.second().equals(leader)));
    }

    /** Says whether each of those has a winner or has shown equivalence. */
    public boolean isSettled() {
        return ofLeader().stream().allMatch(Comparison::isSettled);
    }
}
