package org.simtestbed.problems.chess;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.simtestbed.random.RandomStream;

class PoolTest {
    // Whole ratings make many gaps equal to the tolerance.
    @Property(seed = "8", tries = 300)
    void pairsEachPlayerWithTheFirstWhoWaitsWithinTheTolerance(
            @ForAll @IntRange(min = 1, max = 400) int players, @ForAll @IntRange(min = -1, max = 2500) int tolerance) {
        RandomStream random = RandomStream.at(0, players, 0);
        double[] ratings = new double[players];
        Arrays.setAll(ratings, i -> random.integer(0, 2400));
        int[] expected = new int[players];
        List<Integer> waiting = new ArrayList<>();
        for (int player = 0; player < players; player++) {
            double rating = ratings[player];
            Integer first = waiting.stream()
                    .filter(other -> Math.abs(ratings[other] - rating) <= tolerance)
                    .findFirst()
                    .orElse(players);
            expected[player] = first;
            if (!waiting.remove(first)) {
                waiting.add(player);
            }
        }
        Pool pool = new Pool(players, tolerance);
        for (int use = 0; use < 2; use++) {
            int[] opponents = new int[players];
            pool.pair(ratings, opponents);
            assertThat(opponents).isEqualTo(expected);
        }
    }
}
