package org.simtestbed.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;

/** Says in words how the best-looking solver on a problem stands against the others. */
public record VerdictText(ProblemContext context, List<RunMeasures> order, List<Comparison> comparisons) {
    private static final int MOST_NAMED = 8;

    String write() {
        List<String> sentences = new ArrayList<>();
        String leader = order.get(0).runs().solver();
        List<Comparison> own = comparisons.stream()
                .filter(comparison -> comparison.measure() == Comparison.Measure.TERMINAL)
                .filter(comparison ->
                        comparison.first().equals(leader) || comparison.second().equals(leader))
                .toList();
        if (own.isEmpty()) {
            sentences.add("Only " + leader + " ran, so there is nothing to compare.");
        }
        List<Comparison> won =
                Lists.filter(own, comparison -> comparison.ahead().equals(Optional.of(leader)));
        List<Comparison> open =
                Lists.filter(own, comparison -> comparison.ahead().isEmpty());
        if (!won.isEmpty()) {
            double weakest =
                    won.stream().mapToDouble(Comparison::adjustedPValue).max().orElseThrow();
            sentences.add(leader + " is ahead of " + others(won) + " (p " + (won.size() > 1 ? "≤ " : "= ")
                    + Numbers.rounded(weakest, 2) + ").");
        }
        // A solver can rank best in most runs and still lose on average.
        own.stream()
                .filter(comparison -> !won.contains(comparison) && !open.contains(comparison))
                .forEach(lost -> sentences.add(others(List.of(lost)) + " is ahead of " + leader + " (p = "
                        + Numbers.rounded(lost.adjustedPValue(), 2) + ")."));
        if (!open.isEmpty()) {
            sentences.add(leader + " is not distinguishable from " + others(open) + outlook(open));
        }
        if (!context.problem().constraints().isEmpty()) {
            Standard standard = context.options().feasible();
            addCounts(sentences, "Feasible at the end", pair -> pair.feasibleAtEnd(standard), 0);
            String undefined = "Not feasible, since a constraint is undefined or infinite at the end";
            addCounts(sentences, undefined, VerdictText::undefined, 1);
        }
        addCounts(sentences, "Failed", pair -> pair.runs().count(RunProgress::hasFailed), 1);
        return String.join(" ", sentences);
    }

    /** Joins names as "a, b and c". */
    public static String list(List<String> names) {
        if (names.size() > MOST_NAMED + 1) {
            return Names.firstFew(names, MOST_NAMED);
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    private String others(List<Comparison> some) {
        String leader = order.get(0).runs().solver();
        return list(Lists.map(
                some, comparison -> comparison.first().equals(leader) ? comparison.second() : comparison.first()));
    }

    private String outlook(List<Comparison> open) {
        if (order.get(0).runs().count() < 2) {
            return ": one macroreplication can show no difference.";
        }
        long[] needed = open.stream()
                .flatMapToLong(comparison -> comparison.runsToSettle().stream())
                .sorted()
                .toArray();
        return needed.length == 0
                ? ": neither tends to end ahead."
                : "; about " + Numbers.count(needed[0], "macroreplication") + " would settle "
                        + (open.size() > 1 ? "the clearest of these." : "it.");
    }

    private static long undefined(RunMeasures pair) {
        return pair.runs().count(run -> !run.hasFailed() && Double.isNaN(run.score(run.last())));
    }

    /** Counts some runs of each solver that has at least so many, in a sentence; there is none if no solver has. */
    private void addCounts(List<String> sentences, String lead, ToLongFunction<RunMeasures> count, int least) {
        List<String> solvers = order.stream()
                .filter(pair -> count.applyAsLong(pair) >= least)
                .map(pair -> pair.runs().solver() + " in " + count.applyAsLong(pair) + " of "
                        + Numbers.count(pair.runs().count(), "run"))
                .toList();
        if (!solvers.isEmpty()) {
            sentences.add(lead + ": " + list(solvers) + ".");
        }
    }
}
