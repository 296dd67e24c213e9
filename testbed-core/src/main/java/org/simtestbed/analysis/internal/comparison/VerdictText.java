package org.simtestbed.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.Comparison;
import org.simtestbed.analysis.internal.runs.ProblemContext;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.analysis.internal.runs.RunProgress;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.feasibility.Standard;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.text.Names;
import org.simtestbed.internal.text.Resolution;

/**
 * Says in words how the best-looking solver on a problem stands against the others.
 *
 * @param own the comparisons of its final solutions
 */
public record VerdictText(ProblemContext context, List<RunMeasures> order, List<Comparison> own, TestFamily family) {
    private static final int MOST_NAMED = 8;

    String write() {
        List<String> sentences = new ArrayList<>();
        String leader = leader();
        if (own.isEmpty()) {
            sentences.add("Only " + leader + " ran, so there is nothing to compare.");
        }
        BiConsumer<Predicate<Comparison>, Function<List<Comparison>, String>> say = (chosen, words) -> {
            List<Comparison> some = Lists.filter(own, chosen);
            if (!some.isEmpty()) {
                sentences.add(words.apply(some) + ".");
            }
        };
        Predicate<Comparison> won = comparison -> comparison.ahead().equals(Optional.of(leader));
        Predicate<Comparison> lost =
                won.negate().and(comparison -> comparison.ahead().isPresent());
        say.accept(won, some -> leader + " is ahead of " + others(some) + significance(some));

        say.accept(
                lost,
                some -> others(some) + (some.size() > 1 ? " are" : " is") + " ahead of " + leader + significance(some));
        say.accept(
                won.or(lost).and(Comparison::equivalent),
                some -> "At the end, the difference from " + others(some) + " is less than " + margin());
        say.accept(
                comparison -> comparison.equivalent() && comparison.ahead().isEmpty(),
                some -> leader + " is equivalent to " + others(some)
                        + (Double.isNaN(context.gap().size())
                                ? ": they end alike in every run"
                                : ": at the end they differ by less than " + margin()));
        say.accept(
                comparison -> !comparison.isSettled() && comparison.testable(),
                some -> leader + " is not distinguishable from " + others(some) + power(some));
        say.accept(
                comparison -> !comparison.isSettled() && !comparison.testable(),
                some -> leader + " is not distinguishable from " + others(some) + ", and could not have been: "
                        + whyUntestable());
        if (!context.problem().constraints().isEmpty()) {
            addFeasibility(sentences);
        }
        addCounts(sentences, "Failed", pair -> pair.runs().count(RunProgress::hasFailed), 1);
        return String.join(" ", sentences);
    }

    /** Returns the largest of some p-values, in brackets. */
    public static String pValues(List<Double> values) {
        return " (p " + (values.size() > 1 ? "≤ " : "= ") + Numbers.rounded(Collections.max(values), 2) + ")";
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

    private String leader() {
        return order.get(0).runs().solver();
    }

    private String others(List<Comparison> some) {
        return list(Lists.map(
                some, comparison -> comparison.first().equals(leader()) ? comparison.second() : comparison.first()));
    }

    private static String significance(List<Comparison> some) {
        return pValues(Lists.map(some, Comparison::adjustedPValue));
    }

    private String margin() {
        double share = context.options().equivalenceMargin();
        return Resolution.figure(share * context.gap().size()) + " (" + Numbers.percent(share) + " of the gap)";
    }

    private String power(List<Comparison> open) {
        double largest = open.stream()
                .mapToDouble(Comparison::detectableDifference)
                .max()
                .orElseThrow();
        if (!(largest > 0)) {
            return Double.isNaN(largest)
                    ? "; since runs are infeasible or have failed, even a large difference in the objective might not have shown"
                    : "";
        }
        double gap = context.gap().size();
        String size = (open.size() > 1 ? "up to " : "") + "about " + Resolution.figure(largest)
                + (Double.isNaN(gap) ? "" : " (" + Numbers.rounded(100 * largest / gap, 2) + "% of the gap)");
        String runs = " to show in " + Numbers.count(order.get(0).runs().count(), "run");
        return open.stream().anyMatch(this::isPenalized)
                ? "; with some runs infeasible or failed, its other runs would need a lead of " + size + " or more"
                        + runs
                : "; it would take a difference of " + size + runs;
    }

    // Which runs end infeasible is a noise of its own, and no lead in the objective outgrows it.
    private boolean isPenalized(Comparison comparison) {
        return order.stream()
                .map(RunMeasures::runs)
                .filter(runs -> List.of(comparison.first(), comparison.second()).contains(runs.solver()))
                .anyMatch(runs -> runs.count(run -> run.hasFailed() || !context.counts(run, run.last())) > 0);
    }

    private String whyUntestable() {
        int runs = order.get(0).runs().count();
        int needed = family.fewestRuns();
        return runs < needed
                ? "a test needs " + needed + " macroreplications here, and there "
                        + (runs == 1 ? "is 1" : "are " + runs)
                : "they tie in too many runs";
    }

    private void addFeasibility(List<String> sentences) {
        Standard standard = context.options().feasible();
        addCounts(sentences, "Feasible at the end", pair -> pair.feasibleAtEnd(standard), 0);
        long undecided = order.stream()
                .mapToLong(pair -> pair.verdictsAtEnd(FeasibilityVerdict.UNDECIDED))
                .sum();
        if (standard == Standard.CHECKED && undecided > 0) {
            double unseen =
                    order.stream().mapToDouble(RunMeasures::unseenAtEnd).max().orElseThrow();
            sentences.add("Of these, " + undecided + (undecided == 1 ? " is" : " are")
                    + " on the border as far as can be told, where " + Resolution.clause(unseen) + ".");
            if (order.size() > 1) {
                addCounts(
                        sentences,
                        "The verdict counts those as feasible",
                        pair -> pair.verdictsAtEnd(FeasibilityVerdict.UNDECIDED),
                        1);
            }
        }
        addCounts(
                sentences,
                "Not feasible, since a constraint is undefined or infinite at the end",
                VerdictText::undefined,
                1);
    }

    private static long undefined(RunMeasures pair) {
        return pair.runs()
                .count(run -> !run.hasFailed()
                        && Double.isNaN(run.checks()
                                .map(checks -> checks.last().score())
                                .orElse(run.score(run.last()))));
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
