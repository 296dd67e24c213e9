package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.internal.comparison.AcrossProblems;
import org.simtestbed.analysis.internal.comparison.CompleteBlock;
import org.simtestbed.analysis.internal.comparison.RunRanks;
import org.simtestbed.analysis.internal.comparison.VerdictText;
import org.simtestbed.analysis.internal.runs.RunMeasures;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Vectors;

/**
 * The solvers across problems. On each problem they are ranked by their mean final objective, with infeasible runs last. Each two
 * are compared on their own results alone.
 *
 * @param solvers the best first
 * @param meanRanks in the same order, with 1 the best
 * @param pValue that all solvers are alike, which is the least of the pairs' adjusted p-values
 * @param criticalDifference always NaN, since no difference in mean rank decides a pair
 * @param groups the longest runs of solvers of which no two have been told apart
 * @param pairs each two solvers or, of more than 40, the first with each other
 */
public record Ranking(
        List<String> problems,
        List<String> solvers,
        double[] meanRanks,
        double pValue,
        double criticalDifference,
        List<List<String>> groups,
        List<Pair> pairs) {
    /**
     * Two solvers over all problems, the one with the better mean rank first.
     *
     * @param ahead the better one, if they can be told apart
     * @param testable false if no outcome of so few untied runs could have told them apart
     */
    public record Pair(String first, String second, double adjustedPValue, Optional<String> ahead, boolean testable) {}

    /** Makes a ranking without the comparisons of pairs. */
    public Ranking(
            List<String> problems,
            List<String> solvers,
            double[] meanRanks,
            double pValue,
            double criticalDifference,
            List<List<String>> groups) {
        this(problems, solvers, meanRanks, pValue, criticalDifference, groups, List.of());
    }

    static Ranking of(CompleteBlock block, int threads) {
        double[] sums = new double[block.solvers().size()];
        for (ProblemAnalysis problem : block.problems()) {
            Vectors.addMultiple(sums, 1, RunRanks.standings(measures(problem, block.solvers())));
        }
        List<Integer> order = Quantiles.order(sums);
        List<String> solvers = Lists.map(order, block.solvers()::get);
        double[] means = Vectors.of(
                sums.length, k -> sums[order.get(k)] / block.problems().size());
        List<Pair> pairs =
                new AcrossProblems(Lists.map(block.problems(), problem -> measures(problem, solvers)), threads).pairs();
        double pValue = pairs.stream().mapToDouble(Pair::adjustedPValue).min().orElseThrow();
        List<String> problems = Lists.map(block.problems(), ProblemAnalysis::label);
        return new Ranking(problems, solvers, means, pValue, Double.NaN, groups(solvers, pairs), pairs);
    }

    /** Returns the outcome in words. */
    public String text() {
        String leader = solvers.get(0);
        StringJoiner text = new StringJoiner(" ");
        text.add("Over " + Numbers.count(problems.size(), "problem") + ", " + leader
                + (meanRanks[0] == meanRanks[1] ? " shares" : " has") + " the best mean rank, "
                + Numbers.rounded(meanRanks[0], 3) + ".");
        List<Pair> own = Lists.filter(pairs, pair -> pair.first().equals(leader));
        BiConsumer<String, Predicate<Pair>> say = (words, chosen) -> {
            List<Pair> some = Lists.filter(own, chosen);
            if (!some.isEmpty()) {
                String level =
                        some.get(0).ahead().isEmpty() ? "" : VerdictText.pValues(Lists.map(some, Pair::adjustedPValue));
                text.add(words + VerdictText.list(Lists.map(some, Pair::second)) + level + ".");
            }
        };
        say.accept(
                "With each problem counting alike, it is ahead of ",
                pair -> pair.ahead().equals(Optional.of(leader)));
        say.accept("Yet it is behind ", pair -> pair.ahead().equals(Optional.of(pair.second())));
        say.accept("It is not distinguishable from ", pair -> pair.ahead().isEmpty() && pair.testable());
        say.accept("Too few runs differ for any test to tell it from ", pair -> !pair.testable());
        return text.toString();
    }

    /** Returns what a reader of the mean ranks and the groups must know beside them; nothing if they tell all. */
    public Optional<String> caveat() {
        if (!areAll(pairs, solvers)) {
            return Optional.of("Of so many solvers, only the first was tested against the others.");
        }
        Optional<String> reversed = Lists.find(pairs, pair -> pair.ahead().equals(Optional.of(pair.second())))
                .map(pair ->
                        "Against the order of the mean ranks, " + pair.second() + " is ahead of " + pair.first() + ".");
        return reversed.or(() -> Lists.find(
                        pairs,
                        pair -> pair.ahead().isEmpty()
                                && groups.stream()
                                        .noneMatch(
                                                group -> group.contains(pair.first()) && group.contains(pair.second())))
                .map(pair -> "Some solvers in different groups, such as " + pair.first() + " and " + pair.second()
                        + ", were not told apart either."));
    }

    private static boolean areAll(List<Pair> pairs, List<String> solvers) {
        return 2L * pairs.size() == solvers.size() * (solvers.size() - 1L);
    }

    private static List<RunMeasures> measures(ProblemAnalysis problem, List<String> solvers) {
        return Lists.map(solvers, solver -> problem.pair(solver).measures());
    }

    private static List<List<String>> groups(List<String> solvers, List<Pair> pairs) {
        Set<List<String>> apart = new HashSet<>();
        pairs.stream()
                .filter(pair -> pair.ahead().isPresent())
                .forEach(pair -> apart.add(List.of(pair.first(), pair.second())));
        // Of many solvers only the first has been compared, so only it has a group.
        int compared = areAll(pairs, solvers) ? solvers.size() : 1;
        List<List<String>> groups = new ArrayList<>();
        int end = 0;
        for (int first = 0; first < compared; first++) {
            int reached = end;
            while (end < solvers.size() && isAlike(solvers.get(end), solvers.subList(first, end), apart)) {
                end++;
            }
            if (end > reached) {
                groups.add(solvers.subList(first, end));
            }
        }
        return List.copyOf(groups);
    }

    private static boolean isAlike(String solver, List<String> others, Set<List<String>> apart) {
        return others.stream().noneMatch(other -> apart.contains(List.of(other, solver)));
    }
}
