package org.simtestbed.solvers.astrodf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.random.RandomStream;
import org.simtestbed.random.StreamLayout;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Probe;

class AstroDfTest {
    // Its random solutions spread over nearly 8, so the first radius is 10^(1/2).
    private static final Domain SQUARE = Domain.box(2, -4, 4);
    private static final double RADIUS = Math.sqrt(10);

    @Test
    void withGradientsItStepsToTheEdgeAndThenUsesTheLearntCurvature() {
        Probe probe = Probe.bowlWithGradient(SQUARE, 2, 2);
        History history = probe.run(new AstroDf(), 15);
        probe.assertPointsFrom(0, 2, 2, 2 - Math.sqrt(5), 2 - Math.sqrt(5), 0, 0);
        assertThat(history.recommendations()).extracting(Recommendation::budget).containsExactly(5L, 10L, 15L);
    }

    @Test
    void withoutGradientsItSamplesTheAxesAndKeepsOffTheBounds() {
        Probe probe = Probe.bowlWithGradient(SQUARE, 2, 0);
        probe.run(new AstroDf(), 25, "use_gradients=false");
        probe.assertPointsFrom(1, 3.99, 0, 2 - RADIUS, 0, 2, RADIUS, 2, -RADIUS);
    }

    @Test
    void theFullSubproblemReachesTheMinimumOfASeparableQuadratic() {
        History history = Probe.of(SQUARE, x -> 1 + x[0] * x[0] + 9 * x[1] * x[1], 0.5, 0.25)
                .run(new AstroDf(), 30, "easy_solve=false");
        assertThat(history.solution()).containsExactly(new double[] {0, 0}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"true, 9", "false, 10"})
    void reusingAPointSavesASample(boolean reuse, int secondTrial) {
        Probe probe = Probe.of(Domain.box(2, -40, 40), x -> 1 + x[0] * x[0] + 9 * x[1] * x[1], 14, 0);
        probe.run(new AstroDf(), 55, "easy_solve=false", "reuse_points=" + reuse);
        // The first radius is 10, and the second holds the minimum.
        probe.assertPointsFrom(5, 4, 0);
        probe.assertPointsFrom(secondTrial, 0, 0);
    }

    @Test
    void withoutCommonNumbersTheFirstSampleIsSkipped() {
        Probe probe = Probe.of(SQUARE, Probe::bowl, 1, 1);
        Trial.of(probe, new AstroDf())
                .withCommonRandomNumbers(false)
                .withBudget(5)
                .run();
        assertThat(probe.substreams())
                .containsExactly(new StreamLayout(0).independentSample(0, 1, 1).substream());
    }

    @Test
    void neitherACentreAtTheOriginNorANarrowBoxLeadsOutside() {
        Domain domain = Domain.box(new double[] {0, 0}, new double[] {5, 0.001});
        Probe probe = Probe.of(domain, x -> (x[0] - 1) * (x[0] - 1), 0, 0);
        probe.run(new AstroDf(), 500);
        assertThat(probe.points()).hasSizeGreaterThan(5).allMatch(domain::contains);
    }

    @Test
    void itStopsOnceTheRadiusCannotMoveThePoint() {
        History history = Probe.of(SQUARE, x -> 1 + Math.abs(x[0] - 1) + Math.abs(x[1] - 1), 1, 1)
                .run(new AstroDf(), 1_000_000);
        assertThat(history.stopReason()).contains("trust region became too small");
        assertThat(history.used()).isLessThan(10_000);
    }

    @Test
    void aSampleThatEatsTheBudgetIsReported() {
        Problem problem = Problem.minimize(SQUARE, (x, random) -> 1e-3 + Probe.bowl(x) * random.normal(0, 100))
                .startingAt(0, 0);
        assertThat(Probe.remarks(Trial.of(problem, new AstroDf()).run())).contains("over a quarter of the budget");
    }

    @Test
    void aSingularDesignGetsTheModelOfLeastNorm() {
        // Both directions are diagonals, so the two squares cannot be told apart.
        DiagonalModel model = DiagonalModel.through(
                new double[][] {{0, 0}, {1, 1}, {-1, -1}, {-1, 1}, {1, -1}}, new double[] {0, 5, 3, 3, 5});
        assertThat(model.gradient()).containsExactly(new double[] {1, 0}, within(1e-12));
        assertThat(model.squares()).containsExactly(new double[] {2, 2}, within(1e-12));
    }

    @Property(seed = "1")
    void noStepInTheBallBeatsTheSubproblemsSolution(
            @ForAll @Size(2) List<@IntRange(min = -3, max = 3) Integer> slopes,
            @ForAll @Size(2) List<@IntRange(min = -3, max = 3) Integer> squares) {
        DiagonalModel model = new DiagonalModel(0, Vectors.of(2, slopes::get), Vectors.of(2, squares::get));
        double[] step = model.lowestPoint(new double[2], 2);
        assertThat(Vectors.norm(step)).isLessThanOrEqualTo(2 + 1e-12);
        RandomStream random = RandomStream.at(0, 0, 0);
        double rival = IntStream.range(0, 500)
                .mapToObj(i -> Vectors.of(2, j -> random.uniform(-2, 2)))
                .map(x -> Vectors.norm(x) > 2 ? Vectors.along(new double[2], 2, Vectors.unit(x)) : x)
                .mapToDouble(model::predictedDecrease)
                .max()
                .orElseThrow();
        assertThat(model.predictedDecrease(step)).isGreaterThanOrEqualTo(rival - 1e-9);
    }
}
