package org.simtestbed.analysis.internal.comparison;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.simtestbed.internal.Lists;

/**
 * Looks for the block with the most pairs, preferring several solvers to one, and then several problems to one.
 *
 * <p>The solvers of the best block are those that some problems have in common. The search is exact if there are at
 * most {@link #MOST_CANDIDATES} such sets, as with up to 14 problems or 14 solvers, or with few patterns of gaps. The
 * general task (maximum edge biclique) is NP-hard, so beyond that greedy choices join the sets listed so far.
 */
record BlockSearch(BitSet[] solversOf, BitSet[] problemsOf) {
    private static final int MOST_CANDIDATES = 1 << 14;
    private static final int GREEDY_STARTS = 32;

    private record Size(int solvers, int problems) {
        static final Comparator<Size> ORDER = Comparator.comparing((Size size) -> size.solvers > 1)
                .thenComparing(size -> size.problems > 1)
                .thenComparingLong(size -> (long) size.solvers * size.problems);
    }

    /** Takes the solvers that ran on each problem. Of equal blocks, that of the earlier problems wins. */
    static List<String> solversOfLargest(List<List<String>> ran) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        ran.forEach(solvers -> solvers.forEach(solver -> numbers.putIfAbsent(solver, numbers.size())));
        BlockSearch search = new BlockSearch(emptySets(ran.size()), emptySets(numbers.size()));
        for (int problem = 0; problem < ran.size(); problem++) {
            for (String solver : ran.get(problem)) {
                int number = numbers.getOrDefault(solver, -1);
                search.solversOf[problem].set(number);
                search.problemsOf[number].set(problem);
            }
        }
        BitSet best = search.best();
        // A problem lists its solvers in the experiment's order, which their numbers need not follow.
        int first = common(best, search.problemsOf, ran.size()).nextSetBit(0);
        List<String> listed = first < 0 ? List.of() : ran.get(first);
        return Lists.filter(listed, solver -> best.get(numbers.getOrDefault(solver, -1)));
    }

    private BitSet best() {
        Set<BitSet> candidates = intersections();
        if (candidates.size() > MOST_CANDIDATES) {
            candidates.addAll(Arrays.asList(solversOf));
            starts(solversOf).forEach(start -> candidates.addAll(greedyChain(start, solversOf, problemsOf)));
            starts(problemsOf)
                    .forEach(start -> greedyChain(start, problemsOf, solversOf)
                            .forEach(problems -> candidates.add(common(problems, solversOf, problemsOf.length))));
        }
        BitSet best = new BitSet();
        Size largest = new Size(0, 0);
        for (BitSet solvers : candidates) {
            BitSet problems = common(solvers, problemsOf, solversOf.length);
            Size size = new Size(solvers.cardinality(), problems.cardinality());
            if (!solvers.isEmpty() && Size.ORDER.compare(size, largest) > 0) {
                best = solvers;
                largest = size;
            }
        }
        return best;
    }

    /** Returns the sets of solvers that some problems have in common, and stops once they are too many. */
    private Set<BitSet> intersections() {
        Set<BitSet> sets = new LinkedHashSet<>();
        for (int problem = 0; problem < solversOf.length && sets.size() <= MOST_CANDIDATES; problem++) {
            List<BitSet> earlier = List.copyOf(sets);
            // The sets are closed under intersection, so one that is among them brings nothing new.
            if (sets.add(solversOf[problem])) {
                for (BitSet other : earlier) {
                    sets.add(intersection(other, solversOf[problem]));
                }
            }
        }
        return sets;
    }

    /** Returns the fullest rows. */
    private static List<BitSet> starts(BitSet[] rows) {
        return Arrays.stream(rows)
                .distinct()
                .sorted(Comparator.comparingInt(row -> -row.cardinality()))
                .limit(GREEDY_STARTS)
                .toList();
    }

    /** Cuts a set of columns down, each time to the row that keeps the most of them but not all, and lists the steps. */
    private static List<BitSet> greedyChain(BitSet start, BitSet[] rows, BitSet[] columns) {
        int[] kept = Arrays.stream(rows)
                .mapToInt(row -> intersection(row, start).cardinality())
                .toArray();
        List<BitSet> chain = new ArrayList<>();
        for (BitSet current = start; !current.isEmpty(); ) {
            chain.add(current);
            int next = greatestBelow(kept, current.cardinality());
            BitSet smaller = next < 0 ? new BitSet() : intersection(current, rows[next]);
            current.stream()
                    .filter(column -> !smaller.get(column))
                    .forEach(column -> columns[column].stream().forEach(row -> kept[row]--));
            current = smaller;
        }
        return chain;
    }

    /** Returns the position of the first of the greatest values below a limit, or −1. */
    private static int greatestBelow(int[] values, int limit) {
        int greatest = -1;
        for (int i = 0; i < values.length; i++) {
            if (values[i] < limit && (greatest < 0 || values[i] > values[greatest])) {
                greatest = i;
            }
        }
        return greatest;
    }

    /** Returns the columns, of so many, that all the chosen rows have. */
    private static BitSet common(BitSet chosen, BitSet[] rows, int columns) {
        BitSet common = new BitSet();
        common.set(0, columns);
        chosen.stream().forEach(row -> common.and(rows[row]));
        return common;
    }

    private static BitSet intersection(BitSet one, BitSet other) {
        BitSet both = (BitSet) one.clone();
        both.and(other);
        return both;
    }

    private static BitSet[] emptySets(int count) {
        return IntStream.range(0, count).mapToObj(i -> new BitSet()).toArray(BitSet[]::new);
    }
}
