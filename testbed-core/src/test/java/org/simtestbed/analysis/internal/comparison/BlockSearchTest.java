package org.simtestbed.analysis.internal.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.random.RandomStream;

class BlockSearchTest {
    @Property(seed = "1", tries = 1000)
    void findsTheFirstOfTheBestBlocksAmongAllSubsetsOfProblems(
            @ForAll @Size(max = 9) List<@IntRange(min = 1, max = 127) Integer> masks) {
        List<List<String>> ran = table(masks.size(), 7, (problem, solver) -> (masks.get(problem) >> solver & 1) == 1);
        List<String> expected = IntStream.range(1, 1 << masks.size())
                .mapToObj(subset -> IntStream.range(0, 7)
                        .mapToObj(solver -> "s" + solver)
                        .filter(solver -> IntStream.range(0, ran.size())
                                .allMatch(problem -> (subset >> problem & 1) == 0
                                        || ran.get(problem).contains(solver)))
                        .toList())
                .filter(solvers -> !solvers.isEmpty())
                .max(Comparator.comparing((List<String> solvers) -> solvers.size() > 1)
                        .thenComparing(solvers -> problems(ran, solvers) > 1)
                        .thenComparingLong(solvers -> solvers.size() * problems(ran, solvers)))
                .orElse(List.of());
        assertThat(BlockSearch.solversOfLargest(ran)).isEqualTo(expected);
    }

    // Any k problems share n − k solvers, and k (n − k) is greatest at k = n / 2.
    @ParameterizedTest
    @ValueSource(ints = {12, 18, 300})
    void whereEachProblemLacksAnotherSolverItTakesHalfOfEach(int size) {
        List<List<String>> ran = table(size, size, (problem, solver) -> !problem.equals(solver));
        assertThat(BlockSearch.solversOfLargest(ran))
                .isEqualTo(IntStream.range(size / 2, size)
                        .mapToObj(solver -> "s" + solver)
                        .toList());
    }

    // By chance alone a block holds a few hundred pairs, and a further problem has all 60 solvers with probability
    // 2^-60.
    @Test
    void findsACompleteBlockAmongRandomGaps() {
        RandomStream random = RandomStream.at(0, 0, 0);
        List<List<String>> ran =
                table(300, 300, (problem, solver) -> (problem >= 240 && solver % 5 == 0) || random.uniform() < 0.5);
        List<String> solvers = BlockSearch.solversOfLargest(ran);
        assertThat(solvers).hasSize(60);
        assertThat(problems(ran, solvers)).isEqualTo(60);
    }

    private static List<List<String>> table(int problems, int solvers, BiPredicate<Integer, Integer> ran) {
        return IntStream.range(0, problems)
                .mapToObj(problem -> IntStream.range(0, solvers)
                        .filter(solver -> ran.test(problem, solver))
                        .mapToObj(solver -> "s" + solver)
                        .toList())
                .toList();
    }

    private static long problems(List<List<String>> ran, List<String> solvers) {
        return ran.stream().filter(own -> Set.copyOf(own).containsAll(solvers)).count();
    }
}
