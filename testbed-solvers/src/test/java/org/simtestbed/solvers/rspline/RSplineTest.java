package org.simtestbed.solvers.rspline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Vectors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Sample;
import org.simtestbed.solver.Trial;
import org.simtestbed.solver.support.SearchBox;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.Probe;
import org.simtestbed.solvers.Runs;
import org.simtestbed.testing.Checkout;

class RSplineTest {
    private static final Domain LATTICE = Domain.integers(3, 1, 40);

    @Test
    void theDefaultScheduleGrowsAsPublished() {
        Schedule schedule = new RSpline().schedule();
        SearchBox box = Baselines.box(Domain.integers(4, 0, 9), 0, 0, 0, 0);
        assertThat(IntStream.rangeClosed(1, 8).map(schedule::sampleSize)).containsExactly(3, 3, 3, 3, 4, 4, 4, 5);
        assertThat(Vectors.of(4, k -> schedule.workLimit(box, k + 1L))).containsExactly(29, 35, 42, 50);
        assertThat(schedule.sampleSize(100_000)).isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void theSimplexAroundAPointGivesTheReferenceGradient() {
        JsonNode simplex = Baselines.exact("rspline").get("simplex");
        Probe probe = Probe.of(LATTICE, RSplineTest::objective, 40, 40, 40);
        probe.run(
                search -> {
                    Spline spline = new Spline(
                            new SampleProblem(search, 1, sample -> true),
                            SearchBox.of(search),
                            RSpline.Rounding.DOWN,
                            () -> 0.5,
                            search.initialSolution(),
                            x -> {});
                    Baselines.assertMatches(
                            simplex.get("gradient"),
                            spline.simplexGradient(Checkout.doubles(simplex.get("point")))
                                    .orElseThrow());
                },
                100);
        assertThat(probe.points().subList(1, 5)).containsExactlyElementsOf(rows(simplex.get("vertices")));
    }

    @Test
    void itSimulatesThePointsThatPyMosoDoes() {
        JsonNode trace = Baselines.exact("rspline").get("trace");
        Probe probe = Probe.of(LATTICE, RSplineTest::objective, Checkout.doubles(trace.get("start")));
        Schedule schedule = Factors.configure(new RSpline(), "search_base=20").schedule();
        AtomicInteger drawn = new AtomicInteger();
        History history = probe.run(
                search -> {
                    SearchBox box = SearchBox.of(search);
                    double[] x = search.initialSolution();
                    for (JsonNode iteration : trace.get("iterations")) {
                        int k = iteration.get("k").asInt();
                        probe.points().clear();
                        x = new Spline(
                                        schedule.sampleProblem(search, k, sample -> true),
                                        box,
                                        RSpline.Rounding.DOWN,
                                        () -> 0.618034 * drawn.incrementAndGet() % 1,
                                        x,
                                        moved -> {})
                                .search(schedule.workLimit(box, k));
                        Baselines.assertMatches(iteration.get("m"), schedule.sampleSize(k));
                        Baselines.assertMatches(iteration.get("b"), schedule.workLimit(box, k));
                        assertThat(probe.points()).containsExactlyElementsOf(rows(iteration.get("simulated")));
                        Baselines.assertMatches(iteration.get("ends_at"), x);
                        Baselines.assertMatches(iteration.get("used"), (double) search.used());
                    }
                },
                1000);
        assertThat(history.used()).isEqualTo(222);
    }

    @Test
    void itCrossesAnUnboundedLatticeInFewSteps() {
        Domain all = Domain.unbounded(2).withIntegers(0, 1);
        Probe probe = Probe.of(all, x -> Probe.bowl(Vectors.minus(x, new double[] {1e6, -3e5})), 0, 0);
        assertThat(probe.run(new RSpline(), 5000).solution()).containsExactly(1e6, -3e5);
    }

    @Test
    void anObjectiveWithoutAMinimumLeavesItAmongTheExactIntegers() {
        Probe probe = Probe.of(Domain.unbounded(1).withIntegers(0), x -> x[0], 0);
        assertThat(probe.run(new RSpline(), 100_000).solution()[0]).isBetween(-0x1p53, -1e15);
    }

    @Test
    void theRelaxedTestsMatchTheReference() {
        Relaxation relaxation = new Relaxation(1, 0.45);
        for (JsonNode known : Baselines.exact("cgrspline").get("cases")) {
            Sample sample = Baselines.sampleWith(
                    known.get("m").asInt(),
                    known.get("mean").asDouble(),
                    known.get("sd").asDouble());
            double chance = known.get("chance").asDouble();
            assertThat(relaxation.passes(sample)).isEqualTo(known.get("passes").asBoolean());
            Baselines.assertMatches(
                    known.get("chance"),
                    relaxation.chance(
                            known.get("mean").asDouble(), known.get("sd").asDouble(), sample.count()));
            assertThat(relaxation.isGood(sample, chance - 1e-6))
                    .isEqualTo(known.get("passes").asBoolean());
            assertThat(relaxation.isGood(sample, chance + 1e-6)).isFalse();
        }
        for (JsonNode restart : Baselines.exact("cgrspline").get("restarts")) {
            Baselines.assertMatches(
                    restart.get("budget"),
                    new CgRSpline().restartBudget(restart.get("r").asInt()));
            Baselines.assertMatches(
                    restart.get("level"), new CgRSpline().level(restart.get("r").asInt()));
        }
    }

    @Test
    void aConstraintWithoutNoiseIsJudgedByItsSign() {
        Relaxation relaxation = new Relaxation(1, 0.45);
        assertThat(relaxation.isGood(Baselines.sampleWith(9, 0, 0), 1)).isTrue();
        assertThat(relaxation.passes(Baselines.sampleWith(9, 1e-9, 0))).isFalse();
    }

    @Test
    void withoutAPassingStartTheInitialSolutionStaysAndANoteSaysSo() {
        Problem never = Problem.minimize(Domain.integers(2, 0, 9), (x, random) -> x[0])
                .subjectTo("g", (x, random) -> 1)
                .startingAt(4, 4);
        History run = Trial.of(never, new CgRSpline()).run();
        assertThat(run.solution()).containsExactly(4, 4);
        assertThat(Runs.note(run, "feasibility")).contains("no start passed");
    }

    private static List<double[]> rows(JsonNode table) {
        return table.valueStream().map(Checkout::doubles).toList();
    }

    private static double objective(double[] x) {
        return (x[0] - 12) * (x[0] - 12)
                + 2 * (x[1] - 30) * (x[1] - 30)
                + 0.5 * (x[2] - 7) * (x[2] - 7)
                + 0.3 * x[0] * x[2];
    }
}
