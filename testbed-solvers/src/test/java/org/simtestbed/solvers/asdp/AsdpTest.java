package org.simtestbed.solvers.asdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Experiment;
import org.simtestbed.experiment.Results;
import org.simtestbed.experiment.Run;
import org.simtestbed.factor.Factors;
import org.simtestbed.math.Moments;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.callcenter.CallCenter;
import org.simtestbed.problems.quadratic.Quadratic;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

class AsdpTest {
    private static final Asdp PAPER = Factors.configure(
            new Asdp(),
            "discard_scale=10",
            "margin_scale=" + Math.sqrt(10),
            "temperature=1",
            "radius=0.2",
            "penalty_scale=1");

    /** The figures come from 1,000 runs of a separate implementation. */
    @ParameterizedTest
    @CsvSource({"0, 97.88, 1.81, 98.59, 0.97, 98.85, 0.72", "5, 99.44, 0.69, 99.73, 0.35, 99.80, 0.29"})
    void withThePapersConstantsItMatchesTheIndependentFigures(
            double b, double mean1, double sd1, double mean5, double sd5, double mean10, double sd10) {
        Problem problem = Factors.configure(new Quadratic(), "b=" + b);
        List<History> runs = runs(problem, PAPER, 1000);
        long[] budgets = {1000, 5000, 10_000};
        double[][] expected = {{mean1, sd1, 0.95}, {mean5, sd5, 0.99}, {mean10, sd10, 0.99}};
        for (int k = 0; k < budgets.length; k++) {
            long budget = budgets[k];
            double[] x = runs.stream()
                    .mapToDouble(run -> run.solutionAt(budget).orElseThrow()[0])
                    .toArray();
            Moments objective = Moments.of(
                    Arrays.stream(x).map(theta -> 100 - theta * theta).toArray());
            double error = Math.hypot(objective.standardError(), expected[k][1] / Math.sqrt(1000));
            assertThat(objective.mean()).isCloseTo(expected[k][0], within(3 * error + 0.005));
            double share = b == 0 ? expected[k][2] : 1;
            assertThat(Arrays.stream(x).filter(theta -> theta <= b).count() / 1000.0)
                    .isCloseTo(share, within(3 * Math.sqrt(2 * share * (1 - share) / 1000) + 0.005));
        }
    }

    @Test
    void withItsDefaultsItStaffsTheCallCentreFeasiblyAndCheaply() {
        Results results = Experiment.of(new CallCenter())
                .solvers(new Asdp())
                .postreplications(400)
                .run();
        double start = results.baseline("CALLCENTER-1").start().orElseThrow().value();
        List<Evaluation> finals =
                results.runs("CALLCENTER-1", "ASDP").stream().map(Run::solution).toList();
        assertThat(finals).filteredOn(Evaluation::looksFeasible).hasSizeGreaterThan(finals.size() / 2);
        assertThat(finals).allMatch(solution -> solution.mean() < 0.8 * start);
    }

    @Test
    void thePilotMakesItIndifferentToUnits() {
        // Powers of two rescale without rounding.
        BiFunction<Double, Double, Problem> scaled = (cost, size) -> Problem.minimize(
                        Domain.box(2, -3, 3), (x, random) -> cost * (x[0] + x[1] + random.normal()))
                .subjectTo("disc", (x, random) -> size * (x[0] * x[0] + x[1] * x[1] - 2 + random.normal()))
                .withBudget(3000);
        assertThat(Trial.of(scaled.apply(1024.0, 1 / 64.0), new Asdp()).run().recommendations())
                .isEqualTo(Trial.of(scaled.apply(1.0, 1.0), new Asdp()).run().recommendations());
    }

    @Test
    void givenConstantsTakeNoPilotAndFollowTheSchedule() {
        List<Double> visited = new ArrayList<>();
        AtomicInteger next = new AtomicInteger();
        Problem flat = Problem.minimize(Domain.box(1, 0, 100), (x, random) -> {
                    visited.add(x[0]);
                    return 0;
                })
                .withBudget(11);
        Trial.of(
                        flat,
                        PAPER.withSampling((search, best) -> new double[] {next.incrementAndGet()})
                                .withResampling((kept, random) -> kept.get(0)))
                .run();
        // K(i) = 1, 2, 2, 2, 3 and M(i) = 1, 2, 3, 4, 5: a newcomer gets one replication, and then all are topped up.
        assertThat(visited).containsExactly(1.0, 2.0, 1.0, 2.0, 3.0, 3.0, 4.0, 4.0, 5.0, 1.0, 2.0);
    }

    @Test
    void strategiesSurviveAChangeOfFactors() {
        Asdp fussy = Factors.configure(PAPER.withAcceptance((newcomer, best) -> false), "gamma_1=0.1");
        // The start, the first point, and the closing entry.
        assertThat(Trial.of(new Quadratic(), fussy).run().recommendations()).hasSize(3);
    }

    @Test
    void localSamplesAreUniformOnTheNeighbourhoodCutToTheDomain() {
        List<double[]> points = new ArrayList<>();
        Asdp.Options factors = Factors.configure(new Asdp(), "radius=[1, 0.1]", "global_probability=1e-12")
                .factors();
        Solver probe = search -> {
            BalancedSampling sampling = BalancedSampling.of(factors, search);
            IntStream.range(0, 4000).forEach(i -> points.add(sampling.next(search, Optional.of(new double[] {0, 9}))));
        };
        Trial.of(Problem.minimize(Domain.box(2, 0, 9).withIntegers(1), (x, random) -> 0), probe)
                .run();
        assertThat(points).allMatch(x -> x[0] > 0 && x[0] < 1 && (x[1] == 8 || x[1] == 9));
        assertThat(points.stream().mapToDouble(x -> x[0]).average().orElseThrow())
                .isCloseTo(0.5, within(4 * Math.sqrt(1.0 / 12 / 4000)));
        assertThat(points.stream().mapToDouble(x -> x[1]).average().orElseThrow())
                .isCloseTo(8.5, within(4 * 0.5 / Math.sqrt(4000)));
    }

    @Test
    void anUndefinedObjectiveNeverWins() {
        Problem holed = Problem.minimize(Domain.unbounded(1), (x, random) -> x[0] < 0 ? Double.NaN : x[0])
                .withNonFiniteAllowed()
                .startingAt(2);
        assertThat(Trial.of(holed, new Asdp()).run().recommendations()).allMatch(step -> step.x()[0] >= 0);
    }

    @Test
    void aListOfTheWrongLengthIsAnObjection() {
        assertThat(Trial.of(new Quadratic(), Factors.configure(new Asdp(), "radius=1,2"))
                        .objection())
                .contains("radius has 2 values, and the problem has 1 variable");
    }

    private static List<History> runs(Problem problem, Solver solver, int count) {
        return IntStream.range(0, count)
                .parallel()
                .mapToObj(m -> Trial.of(problem, solver).onStreams(0, m).run())
                .toList();
    }
}
