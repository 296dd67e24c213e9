package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.problems.callcenter.CallCenter;
import org.simtestbed.problems.quadratic.Quadratic;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.nestedpartitions.NestedPartitions;
import org.simtestbed.solvers.ruler.StochasticRuler;

/** What RULER and NP must both do on integer domains of every kind. */
class IntegerProblemsTest {
    static Stream<Arguments> pairs() {
        List<Solver> solvers = List.of(
                new StochasticRuler(),
                Factors.configure(new StochasticRuler(), "neighborhood=all", "variant=visits", "random_start=true"),
                new NestedPartitions());
        return Stream.concat(
                        ServiceLoader.load(Problem.class).stream().map(ServiceLoader.Provider::get),
                        Stream.of(Factors.configure(new CallCenter(), "formulation=weighted")))
                .flatMap(problem -> solvers.stream()
                        .filter(solver -> Trial.of(problem, solver).objection().isEmpty())
                        .map(solver -> Arguments.of(problem.id(), solver.id(), problem, solver)));
    }

    static Stream<Solver> solvers() {
        return Stream.of(new StochasticRuler(), new NestedPartitions());
    }

    // With sets of 5, NP's index favours x3 = 3 over x3 = 4 by 0.22, which lies within its indifference zone.
    static Stream<Solver> thoroughSolvers() {
        return Stream.of(new StochasticRuler(), Factors.configure(new NestedPartitions(), "set_size=20"));
    }

    @Tag("slow")
    @ParameterizedTest(name = "{1} on {0}")
    @MethodSource("pairs")
    void itRunsOnEveryBuiltInProblemThatItAccepts(String problemId, String solverId, Problem problem, Solver solver) {
        Definition definition = problem.definition();
        History run = Trial.of(problem, solver)
                .withBudget(Math.min(definition.budget(), 10_000))
                .run();
        assertThat(run.recommendations()).allMatch(step -> definition.domain().contains(step.x()));
        assertThat(run.stopReason()).isIn(History.BUDGET_SPENT, "it reached a single point");
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void noReplicationIsUsedTwice(Solver solver) {
        // So many points that old samples are let go, and some are opened again.
        List<Double> noise = new ArrayList<>();
        Problem flat = Problem.minimize(Domain.integers(4, 0, 8), (x, random) -> {
                    noise.add(random.uniform() + 0x1p-32 * random.uniform());
                    return random.normal();
                })
                .withBudget(40_000);
        long used = Trial.of(flat, solver).run().used();
        assertThat(new HashSet<>(noise)).hasSize((int) used);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void anUndefinedObjectiveNeverWins(Solver solver) {
        // Left of 3 the values are the best, but mostly missing.
        Problem holed = Problem.minimize(
                        Domain.integers(2, 0, 5),
                        (x, random) ->
                                x[0] < 3 && random.uniform() < 0.7 ? Double.NaN : x[0] + x[1] + random.normal(0, 0.1))
                .withNonFiniteAllowed()
                .startingAt(5, 5)
                .withBudget(100_000);
        assertThat(Trial.of(holed, solver).run().solution()).containsExactly(3, 0);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void anObjectiveThatIsNowhereDefinedEndsTheRunWithThatReason(Solver solver) {
        Problem undefined = Problem.minimize(Domain.integers(2, 0, 2), (x, random) -> Double.NaN)
                .withNonFiniteAllowed();
        assertThat(Trial.of(undefined, solver).run().stopReason()).contains("not finite");
    }

    @ParameterizedTest
    @MethodSource("thoroughSolvers")
    void itSolvesAProblemWithAnEquation(Solver solver) {
        Domain shares = Domain.integers(3, 0, 9).subjectTo("they add up to 9", x -> x[0] + x[1] + x[2] == 9);
        Problem problem = Problem.maximize(
                        shares, (x, random) -> random.normal(0, 0.1) - Math.abs(x[0] - 2) - Math.abs(x[1] - 4))
                .startingAt(9, 0, 0)
                .withBudget(50_000);
        History run = Trial.of(problem, solver).run();
        assertThat(run.recommendations()).allMatch(step -> shares.contains(step.x()));
        assertThat(run.solution()).containsExactly(2, 4, 3);
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aLoneFeasiblePointInAHugeBoxEndsTheRun(Solver solver) {
        Domain lone = Domain.integers(8, 0, 9)
                .subjectTo("all are 4", x -> Arrays.stream(x).allMatch(value -> value == 4));
        History run = Trial.of(
                        Problem.minimize(lone, (x, random) -> random.normal()).withBudget(5000), solver)
                .run();
        assertThat(run.solution()).containsOnly(4);
        assertThat(run.stopReason()).containsAnyOf("no neighbour", "single point");
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void aDomainOfOnePointEndsTheRun(Solver solver) {
        History run = Trial.of(Problem.minimize(Domain.integers(2, 3, 3), (x, random) -> 1), solver)
                .run();
        assertThat(run.solution()).containsExactly(3, 3);
        assertThat(run.stopReason()).containsAnyOf("no neighbour", "single point");
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void continuousVariablesAndStochasticConstraintsAreRefused(Solver solver) {
        assertThat(Trial.of(new Quadratic(), solver).objection().orElseThrow()).contains("integer variables");
        assertThat(Trial.of(new CallCenter(), solver).objection().orElseThrow()).contains("stochastic constraints");
    }
}
