package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.simtestbed.Numbers;

/** Says in words how the best-looking solver on a problem stands against the others. */
record VerdictText(Gauge gauge, List<PairAnalysis> order, List<Comparison> comparisons) {
    private static final int MOST_NAMED = 8;

    String write() {
        List<String> sentences = new ArrayList<>();
        PairAnalysis leader = order.get(0);
        List<Comparison> own = comparisons.stream()
                .filter(comparison -> comparison.measure() == Comparison.Measure.TERMINAL)
                .filter(comparison -> comparison.first().equals(leader.solver())
                        || comparison.second().equals(leader.solver()))
                .toList();
        if (own.isEmpty()) {
            sentences.add("Only " + leader.solver() + " ran, so there is nothing to compare.");
        }
        List<Comparison> won = own.stream()
                .filter(comparison -> comparison.ahead().equals(Optional.of(leader.solver())))
                .toList();
        List<Comparison> open =
                own.stream().filter(comparison -> comparison.ahead().isEmpty()).toList();
        if (!won.isEmpty()) {
            double weakest =
                    won.stream().mapToDouble(Comparison::adjustedPValue).max().orElseThrow();
            sentences.add(leader.solver() + " is ahead of " + others(won) + " (p " + (won.size() > 1 ? "≤ " : "= ")
                    + Numbers.rounded(weakest, 2) + ").");
        }
        // A solver can rank best in most runs and still lose on average.
        own.stream()
                .filter(comparison -> !won.contains(comparison) && !open.contains(comparison))
                .forEach(lost -> sentences.add(others(List.of(lost)) + " is ahead of " + leader.solver() + " (p = "
                        + Numbers.rounded(lost.adjustedPValue(), 2) + ")."));
        if (!open.isEmpty()) {
            sentences.add(leader.solver() + " is not distinguishable from " + others(open) + outlook(open));
        }
        if (!gauge.problem().constraints().isEmpty()) {
            sentences.add("Feasible at the end: "
                    + counts(
                            order.stream(),
                            pair -> pair.feasibility()
                                    .finalCount(gauge.options().feasible())));
            if (order.stream().anyMatch(pair -> undefined(pair) > 0)) {
                sentences.add("Not feasible, since a constraint is undefined or infinite at the end: "
                        + counts(order.stream().filter(pair -> undefined(pair) > 0), VerdictText::undefined));
            }
        }
        if (order.stream().anyMatch(pair -> !pair.failures().isEmpty())) {
            sentences.add("Failed: "
                    + counts(order.stream().filter(pair -> !pair.failures().isEmpty()), pair ->
                            (long) pair.failures().size()));
        }
        return String.join(" ", sentences);
    }

    /** Joins names as "a, b and c". */
    static String list(List<String> names) {
        if (names.size() > MOST_NAMED + 1) {
            return String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more";
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    private String others(List<Comparison> some) {
        String leader = order.get(0).solver();
        return list(some.stream()
                .map(comparison -> comparison.first().equals(leader) ? comparison.second() : comparison.first())
                .toList());
    }

    private String outlook(List<Comparison> open) {
        if (order.get(0).runs().size() < 2) {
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

    private static long undefined(PairAnalysis pair) {
        return pair.feasibility().finalsWithoutScore();
    }

    private static String counts(Stream<PairAnalysis> pairs, Function<PairAnalysis, Long> count) {
        return list(pairs.map(pair -> pair.solver() + " in " + count.apply(pair) + " of "
                                + Numbers.count(pair.runs().size(), "run"))
                        .toList())
                + ".";
    }
}
