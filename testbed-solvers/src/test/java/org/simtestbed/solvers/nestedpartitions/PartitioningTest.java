package org.simtestbed.solvers.nestedpartitions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Domain;
import org.simtestbed.random.RandomStream;
import org.simtestbed.solver.discrete.FeasibleSampler;
import org.simtestbed.solver.discrete.IntegerBox;

class PartitioningTest {
    private static final Domain SQUARE = Domain.integers(2, 0, 1);

    @Test
    void aDimensionThatDecidesTheCategoryHasNoEntropyAndAnIdleOneABit() {
        PartitioningSample sample = sample(0, 0, 10, 0, 10, 0, 10, 0, 10);
        int[] categories = sample.categories(IntegerBox.of(SQUARE));
        assertThat(sample.entropy(0, categories)).isCloseTo(0, within(1e-12));
        assertThat(sample.entropy(1, categories)).isCloseTo(1, within(1e-12));
    }

    @Test
    void withoutNoiseTheCategoriesAreCappedAndWithMuchTheyMerge() {
        assertThat(sample(0, 0, 1, 2, 3, 4, 5, 6, 7).categories(IntegerBox.of(SQUARE)))
                .containsExactly(0, 0, 0, 0, 1, 1, 1, 1);
        // t(0.975, 8) · 2.5 = 5.77.
        assertThat(sample(2.5, 0, 1, 2, 3, 4, 5, 6, 7).categories(IntegerBox.of(SQUARE)))
                .containsExactly(0, 0, 0, 0, 0, 0, 1, 1);
    }

    @Test
    void theSurroundingsAreUniformOutsideTheRegionAndTheRootHasNone() {
        Node root = root(Domain.integers(2, 0, 2));
        assertThat(root.surroundings()).isEmpty();
        Region rest =
                root.subregions().get(1).subregions().get(1).surroundings().orElseThrow();
        Map<String, Long> counts = Stream.generate(rest::draw)
                .limit(8000)
                .collect(Collectors.groupingBy(Arrays::toString, Collectors.counting()));
        assertThat(counts).hasSize(8).doesNotContainKey("[1.0, 1.0]");
        assertThat(counts.values()).allMatch(count -> Math.abs(count - 1000) < 4 * Math.sqrt(1000 * 7.0 / 8));
    }

    @Test
    void regionsWithoutAFeasiblePointAreSkipped() {
        Node root = root(Domain.integers(2, 0, 4).subjectTo("the first is 3", x -> x[0] == 3));
        assertThat(root.subregions()).hasSize(1);
        assertThat(root.subregions().get(0).surroundings()).isEmpty();
        assertThat(root.isExact()).isTrue();
    }

    @Property(seed = "1", tries = 40)
    void theGeneticSearchImprovesAPopulationWithoutLeavingItsRegion(
            @ForAll @IntRange(max = 4) int level, @ForAll boolean outside) {
        Domain domain = Domain.integers(5, 0, 4)
                .subjectTo("they add up to at most 12", x -> Arrays.stream(x).sum() <= 12);
        Node node = root(domain).subregions().get(level);
        Region region = outside ? node.surroundings().orElseThrow() : node;
        GeneticSearch genetics = new GeneticSearch(new NestedPartitions().factors(), RandomStream.at(1, level, 0));
        double[][] population = Stream.generate(region::draw).limit(10).toArray(double[][]::new);
        double before = Moments.of(distances(population, level)).mean();
        for (int generation = 0; generation < 30; generation++) {
            population = genetics.nextGeneration(region, population, distances(population, level));
            assertThat(Arrays.asList(population)).allMatch(x -> domain.contains(x) && (x[0] == level) != outside);
        }
        assertThat(Moments.of(distances(population, level)).mean()).isLessThan(before);
    }

    // The best point has the region's level and breaks the constraint, so selection presses against both borders.
    private static double[] distances(double[][] population, int level) {
        return Arrays.stream(population)
                .mapToDouble(x -> Math.abs(x[0] - level) + 16 - x[1] - x[2] - x[3] - x[4])
                .toArray();
    }

    private static Node root(Domain domain) {
        IntegerBox box = IntegerBox.of(domain);
        return Node.root(
                domain, new FeasibleSampler(domain, box, RandomStream.at(0, 0, 0), List::of), box.freeVariables());
    }

    // The corners of the square in turn, with two replications each.
    private static PartitioningSample sample(double deviation, double... means) {
        return new PartitioningSample(
                IntStream.range(0, means.length)
                        .mapToObj(m -> IntegerBox.of(SQUARE).point(m % 4))
                        .toList(),
                Arrays.stream(means)
                        .mapToObj(mean -> new Moments(2, mean, deviation))
                        .toList(),
                2);
    }
}
