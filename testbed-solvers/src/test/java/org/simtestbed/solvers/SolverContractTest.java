package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.factor.About;
import org.simtestbed.factor.FactorInfo;
import org.simtestbed.factor.Factors;
import org.simtestbed.factor.Setting;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.FunctionProblem;
import org.simtestbed.problem.NoisyFunction;
import org.simtestbed.problem.Problem;
import org.simtestbed.problem.Sense;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;

/** What every built-in solver must do, on each of some small problems that it fits. */
class SolverContractTest {
    private static final int BUDGET = 3000;

    private enum Shape {
        CONTINUOUS(Domain.box(4, -4, 4), false),
        INTEGER(Domain.integers(4, 0, 2), false),
        CONTINUOUS_CONSTRAINED(Domain.box(4, -4, 4), true),
        INTEGER_CONSTRAINED(Domain.integers(4, 0, 2), true),
        MIXED_CONSTRAINED(Domain.box(4, -4, 4).withIntegers(0, 2), true);

        final Domain domain;
        final boolean constrained;

        Shape(Domain domain, boolean constrained) {
            this.domain = domain;
            this.constrained = constrained;
        }

        Problem problem(Sense sense, AtomicLong replications) {
            NoisyFunction objective = (x, random) -> {
                replications.incrementAndGet();
                return sense.loss(bowl(x) + random.normal(0, 0.3));
            };
            FunctionProblem problem = (sense == Sense.MINIMIZE
                            ? Problem.minimize(domain, objective)
                            : Problem.maximize(domain, objective))
                    .startingAt(2, 2, 2, 2)
                    .withBudget(BUDGET);
            return constrained
                    ? problem.subjectTo("floor", (x, random) -> 0.5 - x[0] + random.normal(0, 0.3))
                    : problem;
        }

        Trial trial(Solver solver) {
            return Trial.of(problem(Sense.MINIMIZE, new AtomicLong()), solver);
        }
    }

    static Stream<Named<Solver>> solvers() {
        return ServiceLoader.load(Solver.class).stream()
                .map(ServiceLoader.Provider::get)
                .map(solver -> Named.of(solver.id(), solver));
    }

    static Stream<Arguments> pairs() {
        return solvers().flatMap(solver -> fitting(solver.getPayload()).map(shape -> Arguments.of(solver, shape)));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void isDescribedAndFitsSomeShape(Solver solver) {
        assertThat(solver.getClass().getAnnotation(About.class).source()).isNotBlank();
        List<FactorInfo> factors = Factors.describe(solver.factors());
        assertThat(factors).extracting(FactorInfo::name).doesNotHaveDuplicates().doesNotContain("crn_across_solns");
        Solver again = Factors.configure(
                solver,
                factors.stream()
                        .map(factor -> new Setting(factor.name(), factor.text()))
                        .toList());
        assertThat(Factors.describe(again.factors())).isEqualTo(factors);
        assertThat(fitting(solver)).isNotEmpty();
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void staysWithinItsBudgetAndSaysWhyItStopped(Solver solver, Shape shape) {
        for (boolean common : new boolean[] {true, false}) {
            AtomicLong replications = new AtomicLong();
            History history = Trial.of(shape.problem(Sense.MINIMIZE, replications), solver)
                    .withCommonRandomNumbers(common)
                    .run();
            assertThat(history.used()).isEqualTo(replications.get()).isBetween(1L, (long) BUDGET);
            assertThat(history.recommendations().stream().map(Recommendation::budget))
                    .isSorted()
                    .endsWith((long) BUDGET);
            assertThat(history.stopReason()).doesNotContain("without a reason");
            for (Recommendation recommendation : history.recommendations()) {
                // Some of SimOpt's solvers overshoot a bound by rounding.
                double[] clipped = shape.domain.clip(recommendation.x());
                assertThat(recommendation.x()).containsExactly(clipped, within(1e-9));
                assertThat(shape.domain.violation(clipped)).isEmpty();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aRunDependsOnNothingButItsStreams(Solver solver, Shape shape) {
        IntFunction<History> run = m -> shape.trial(solver).onStreams(0, m % 2).run();
        List<History> together = IntStream.range(0, 4).parallel().mapToObj(run).toList();
        assertThat(together.subList(0, 2)).isEqualTo(together.subList(2, 4));
        assertThat(run.apply(0)).isEqualTo(together.get(0));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void maximizingTheNegativeTakesTheSamePath(Solver solver, Shape shape) {
        assertThat(Trial.of(shape.problem(Sense.MAXIMIZE, new AtomicLong()), solver)
                        .run()
                        .recommendations())
                .isEqualTo(shape.trial(solver).run().recommendations());
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void improvesOnTheStart(Solver solver, Shape shape) {
        assertThat(bowl(shape.trial(solver).run().solution())).isLessThan(bowl(new double[] {2, 2, 2, 2}));
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void aTinyBudgetIsRefusedOrSurvived(Solver solver, Shape shape) {
        for (int budget : new int[] {1, 7, 45}) {
            Trial trial = shape.trial(solver).withBudget(budget);
            if (trial.objection().isEmpty()) {
                assertThat(trial.run().used()).isLessThanOrEqualTo(budget);
            } else {
                assertThat(trial.objection().get()).contains("budget");
            }
        }
    }

    private static Stream<Shape> fitting(Solver solver) {
        return Arrays.stream(Shape.values())
                .filter(shape -> shape.trial(solver).objection().isEmpty());
    }

    private static double bowl(double[] x) {
        return Arrays.stream(x).map(value -> value * value).sum();
    }
}
