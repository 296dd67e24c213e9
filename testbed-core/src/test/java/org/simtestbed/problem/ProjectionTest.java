package org.simtestbed.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.simtestbed.problem.LinearConstraint.atLeast;
import static org.simtestbed.problem.LinearConstraint.atMost;
import static org.simtestbed.problem.LinearConstraint.equalTo;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.math.Vectors;

class ProjectionTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double[] ONES = {1, 1, 1};

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 10, 200})
    void ontoASimplexOneThresholdIsSubtractedAlsoIfTheRowIsGivenTwice(int n) {
        Random random = new Random(n);
        double[] x = Vectors.of(n, i -> random.nextGaussian());
        double[] sorted = Arrays.stream(x).sorted().toArray();
        double threshold = IntStream.range(0, n)
                .mapToDouble(k -> (Arrays.stream(sorted, k, n).sum() - 1) / (n - k))
                .max()
                .orElseThrow();
        double[] expected = Vectors.of(n, i -> Math.max(x[i] - threshold, 0));
        LinearConstraint sum = equalTo(Vectors.filled(n, 1), 1);
        assertProjects(Domain.box(n, 0, 1).subjectTo("once", sum), x, expected);
        assertProjects(Domain.box(n, 0, 1).subjectTo("twice", sum, sum), x, expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 10, 100})
    void ontoAnOrderingItIsIsotonicRegression(int n) {
        Random random = new Random(n);
        double[] x = Vectors.of(n, i -> random.nextGaussian());
        // The min-max formula over the means of blocks.
        double[] expected = Vectors.of(
                n,
                i -> IntStream.rangeClosed(0, i)
                        .mapToDouble(from -> IntStream.range(i, n)
                                .mapToDouble(
                                        to -> Arrays.stream(x, from, to + 1).sum() / (to + 1 - from))
                                .max()
                                .orElseThrow())
                        .min()
                        .orElseThrow());
        assertProjects(Domain.unbounded(n).subjectTo("they fall", falling(n)), x, expected);
    }

    @Property(seed = "1", tries = 1000, shrinking = ShrinkingMode.OFF)
    void noPointOfTheDomainMakesAnAcuteAngleWithX(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(9);
        double[] inner = Vectors.of(n, i -> i == 2 ? 0.5 : random.nextDouble());
        Domain domain = Domain.box(
                Vectors.of(n, i -> i == 2 ? 0.5 : random.nextBoolean() ? 0 : -INFINITY),
                Vectors.of(n, i -> i == 2 ? 0.5 : random.nextBoolean() ? 1 : INFINITY));
        for (int j = random.nextInt(2 * n); j >= 0; j--) {
            double unit = Math.pow(10, random.nextInt(41) - 20);
            double[] a = Vectors.of(n, i -> unit * random.nextGaussian());
            double b = Vectors.dotInOrder(a, inner);
            LinearConstraint row = random.nextInt(5) == 0 ? equalTo(a, b) : atMost(a, b + unit * random.nextDouble());
            domain = random.nextInt(5) == 0 ? domain.subjectTo("twice", row, row) : domain.subjectTo("once", row);
        }
        double distance = Math.pow(10, random.nextInt(13));
        double[] x = Vectors.of(n, i -> distance * random.nextGaussian());
        double[] p = projected(domain, x);
        assertThat(domain.project(p)).contains(p);
        for (int k = 0; k < 5; k++) {
            double[] y = k == 0 ? inner : projected(domain, Vectors.of(n, i -> 3 * random.nextGaussian()));
            double size = Vectors.norm(x) * (1 + Vectors.norm(y) + Vectors.norm(p));
            assertThat(Vectors.dot(Vectors.minus(x, p), Vectors.minus(y, p))).isLessThan(1e-9 * size);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e12, 1e200})
    void aFarCoordinateDoesNotBlurTheOthers(double far) {
        Domain one = Domain.box(3, 0, 1).subjectTo("c", atMost(ONES, 1.4));
        double[] x = {far, 0.3, 0.2};
        assertProjects(one, x, 1, 0.25, 0.15);
        assertProjects(one.subjectTo("slack", atLeast(ONES, 0.1)), x, 1, 0.25, 0.15);
        assertProjects(one, Vectors.filled(3, far), Vectors.filled(3, 1.4 / 3));
    }

    @Test
    void aRowThatIsAlmostParallelToABoundIsFollowed() {
        Domain wedge = Domain.box(2, 0, INFINITY).subjectTo("c", atMost(new double[] {1e9, 1}, 1));
        assertProjects(wedge, new double[] {0, 5}, 0, 1);
        Domain twoRows = wedge.subjectTo("slack", atMost(new double[] {1, 1}, 9));
        // The angle of 1e-9 magnifies rounding errors by its reciprocal.
        assertThat(projected(twoRows, new double[] {0, 5})).containsExactly(new double[] {0, 1}, within(1e-6));
    }

    @Test
    void aDomainWithoutAnInteriorIsReached() {
        double[] x = {0.7, 0.1, 0.4};
        Domain cube = Domain.box(3, 0, 1);
        assertProjects(cube.subjectTo("c", atMost(ONES, 0)), x, 0, 0, 0);
        assertProjects(cube.subjectTo("c", atMost(ONES, 0.9), atLeast(ONES, 0.9)), x, 0.6, 0, 0.3);
        Domain cycle = cube.subjectTo("c", falling(3)).subjectTo("d", atLeast(new double[] {-1, 0, 1}, 0));
        assertProjects(cycle, x, 0.4, 0.4, 0.4);
    }

    @Test
    void nothingIsFoundInAnEmptyDomainOrForAPointThatIsNotFinite() {
        Domain cube = Domain.box(3, 0, 1);
        assertThat(cube.subjectTo("c", atLeast(ONES, 3.000001)).project(ONES)).isEmpty();
        assertThat(cube.subjectTo("c", atLeast(ONES, 2), atMost(ONES, 1)).project(ONES))
                .isEmpty();
        assertThat(Domain.integers(3, 0, INFINITY)
                        .subjectTo("odd", equalTo(new double[] {2, 4, 6}, 31))
                        .project(ONES))
                .isEmpty();
        assertThat(cube.project(new double[] {0, Double.NaN, 0})).isEmpty();
    }

    @Test
    void aPredicateIsRespected() {
        double[] x = {7, 2.2};
        assertThat(Domain.box(2, 0, 5).subjectTo("c", y -> y[0] < 5).project(x)).isEmpty();
        assertProjects(Domain.integers(2, 0, 5).subjectTo("c", y -> y[1] != 2), x, 5, 3);
    }

    @Property(seed = "1", tries = 500, shrinking = ShrinkingMode.OFF)
    void onASmallLatticeAPointIsFoundIfThereIsOneAndWithUnitWeightsItIsTheNearest(@ForAll long seed) {
        Random random = new Random(seed);
        boolean unit = random.nextBoolean();
        boolean ordered = random.nextInt(3) == 0;
        double[] a = Vectors.of(4, i -> unit ? 1 : 1 + random.nextInt(7));
        double b = random.nextInt(4 * (int) Vectors.sum(a));
        Domain summed = Domain.integers(4, 0, 4).subjectTo("c", random.nextBoolean() ? atMost(a, b) : equalTo(a, b));
        Domain domain = ordered ? summed.subjectTo("they fall", falling(4)) : summed;
        double[] x = Vectors.of(4, i -> 2 + 3 * random.nextGaussian());
        Optional<Double> least = IntStream.range(0, 625)
                .mapToObj(k -> new double[] {k % 5, k / 5 % 5, k / 25 % 5, k / 125 % 5})
                .filter(domain::contains)
                .map(y -> Vectors.norm(Vectors.minus(x, y)))
                .min(Double::compare);
        assertThat(domain.project(x).filter(domain::contains).isPresent()).isEqualTo(least.isPresent());
        if (unit && !ordered) {
            assertThat(Vectors.norm(Vectors.minus(x, projected(domain, x))))
                    .isCloseTo(least.orElseThrow(), within(1e-9));
        }
    }

    @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
    void aSumOfManyIntegerOrMixedVariablesIsMet(@ForAll long seed) {
        Random random = new Random(seed);
        int n = 2 + random.nextInt(60);
        int most = 1 + random.nextInt(9);
        double[] a = Vectors.of(n, i -> 2 + random.nextInt(8));
        double b = Vectors.dotInOrder(a, Vectors.of(n, i -> random.nextInt(most + 1)));
        int[] integers = IntStream.range(random.nextInt(2), n).toArray();
        double distance = random.nextBoolean() ? most : 1e12;
        projected(
                Domain.box(n, 0, most).withIntegers(integers).subjectTo("c", equalTo(a, b)),
                Vectors.of(n, i -> distance * random.nextGaussian()));
    }

    @Test
    void continuousVariablesMakeUpForTheRoundingOfIntegers() {
        Domain mixed = Domain.box(3, 0, 9).withIntegers(0).subjectTo("c", equalTo(ONES, 4.5));
        assertProjects(mixed, new double[] {2.4, 2, 1}, 2, 1.75, 0.75);
    }

    private static LinearConstraint[] falling(int n) {
        return IntStream.range(1, n)
                .mapToObj(t -> atMost(Vectors.of(n, i -> i == t ? 1 : i == t - 1 ? -1 : 0), 0))
                .toArray(LinearConstraint[]::new);
    }

    private static double[] projected(Domain domain, double[] x) {
        double[] p = domain.project(x).orElseThrow();
        assertThat(domain.violation(p)).isEmpty();
        return p;
    }

    private static void assertProjects(Domain domain, double[] x, double... expected) {
        assertThat(projected(domain, x)).containsExactly(expected, within(1e-11));
    }
}
