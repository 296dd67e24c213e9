package org.simtestbed.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.Numbers;
import org.simtestbed.analysis.internal.comparison.CompleteBlock;
import org.simtestbed.analysis.internal.comparison.RunRanks;
import org.simtestbed.analysis.internal.comparison.VerdictText;
import org.simtestbed.internal.Lists;
import org.simtestbed.internal.numeric.Distributions;
import org.simtestbed.internal.numeric.Quantiles;
import org.simtestbed.math.Vectors;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;

/**
 * The solvers' ranks across problems. On each problem they are ranked by their final solutions, feasible ones first.
 *
 * @param solvers the best first
 * @param meanRanks in the same order, with 1 the best
 * @param pValue of Friedman's test, by permutation, that no solver tends to rank higher
 * @param criticalDifference Nemenyi's: mean ranks that differ by less cannot be told apart
 * @param groups the largest runs of solvers that cannot be told apart; one of all, if Friedman's test finds nothing
 */
public record Ranking(
        List<String> problems,
        List<String> solvers,
        double[] meanRanks,
        double pValue,
        double criticalDifference,
        List<List<String>> groups) {
    private static final int PERMUTATIONS = 9999;

    static Ranking of(CompleteBlock block, double confidence, int seed) {
        List<double[]> ranks = new ArrayList<>();
        for (ProblemAnalysis problem : block.problems()) {
            Stream<PairAnalysis> pairs = block.solvers().stream().map(problem::pair);
            double[] means =
                    RunRanks.meanRanks(pairs.map(PairAnalysis::measures).toList());
            ranks.add(RunRanks.of(means).ranks());
        }
        int count = block.solvers().size();
        double[] sums = sums(ranks);
        List<Integer> order = Quantiles.order(sums);
        List<String> solvers = Lists.map(order, block.solvers()::get);
        double[] means = order.stream().mapToDouble(k -> sums[k] / ranks.size()).toArray();
        double pValue = friedman(
                ranks, RandomStream.at(new StreamLayout(seed).resampling(StreamLayout.Resampling.PERMUTATION_TEST, 1)));
        double critical = Distributions.normalRangeQuantile(confidence, count)
                * Math.sqrt(count * (count + 1.0) / (12 * ranks.size()));
        List<List<String>> groups = new ArrayList<>();
        int reached = 0;
        for (int first = 0; first < count; first++) {
            int end = first + 1;
            while (end < count && (pValue > 1 - confidence || means[end] - means[first] < critical)) {
                end++;
            }
            if (end > reached) {
                groups.add(solvers.subList(first, end));
                reached = end;
            }
        }
        List<String> problems = Lists.map(block.problems(), ProblemAnalysis::label);
        return new Ranking(problems, solvers, means, pValue, critical, List.copyOf(groups));
    }

    /** Returns the outcome in words. */
    public String text() {
        String lead = "Over " + Numbers.count(problems.size(), "problem") + ", " + solvers.get(0)
                + (meanRanks[0] == meanRanks[1] ? " shares" : " has") + " the best mean rank, "
                + Numbers.rounded(meanRanks[0], 3);
        String test = " (Friedman's test, p = " + Numbers.rounded(pValue, 2) + ").";
        List<String> tied = groups.get(0);
        if (tied.size() == solvers.size()) {
            return lead + ", but the solvers are not distinguishable by rank" + test;
        }
        return lead + ", and is ahead of " + VerdictText.list(solvers.subList(tied.size(), solvers.size())) + test
                + (tied.size() == 1
                        ? ""
                        : " It is not distinguishable from " + VerdictText.list(tied.subList(1, tied.size())) + ".");
    }

    // Friedman's statistic rises with the sum of the squared rank sums, ties or not.
    private static double friedman(List<double[]> ranks, RandomStream random) {
        double[] sums = sums(ranks);
        double observed = Vectors.dot(sums, sums);
        List<double[]> shuffled = Lists.map(ranks, double[]::clone);
        int hits = 0;
        for (int draw = 0; draw < PERMUTATIONS; draw++) {
            for (double[] row : shuffled) {
                for (int i = row.length - 1; i > 0; i--) {
                    int other = random.choice(i + 1);
                    double swapped = row[i];
                    row[i] = row[other];
                    row[other] = swapped;
                }
            }
            sums = sums(shuffled);
            hits += Vectors.dot(sums, sums) >= observed ? 1 : 0;
        }
        return (hits + 1.0) / (PERMUTATIONS + 1);
    }

    private static double[] sums(List<double[]> ranks) {
        double[] sums = new double[ranks.get(0).length];
        ranks.forEach(row -> Vectors.addMultiple(sums, 1, row));
        return sums;
    }
}
