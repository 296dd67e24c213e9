package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.simtestbed.InputException;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.LinearConstraint;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Task;
import org.simtestbed.solver.Trial;
import org.simtestbed.solver.wrapper.Wrapper;

/** What PFM and AUGLAG must both do. */
class WrappersTest {
    static Stream<String> wrappers() {
        return Stream.of("PFM", "AUGLAG");
    }

    static Stream<Arguments> plainSolvers() {
        return wrappers()
                .flatMap(wrapper -> ServiceLoader.load(Solver.class).stream()
                        .map(ServiceLoader.Provider::get)
                        .filter(solver -> !(solver instanceof Wrapper))
                        .map(solver -> Arguments.of(wrapper, solver.id())));
    }

    @ParameterizedTest
    @MethodSource("plainSolvers")
    void withoutStochasticConstraintsTheHistoryIsTheInnerSolvers(String wrapper, String inner) {
        Solver wrapped = Factors.configure(BuiltIn.solver(wrapper), "inner=" + inner);
        for (String id : List.of("PARAMESTI-1", "MM1-DISCRETE-1")) {
            Trial alone = Trial.of(BuiltIn.problem(id), BuiltIn.solver(inner)).withBudget(600);
            Trial around = Trial.of(BuiltIn.problem(id), wrapped).withBudget(600);
            assertThat(around.objection().isPresent())
                    .isEqualTo(alone.objection().isPresent());
            if (alone.objection().isEmpty()) {
                assertThat(around.withCommonRandomNumbers(true).run())
                        .isEqualTo(alone.withCommonRandomNumbers(true).run());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("plainSolvers")
    void everySolverThatFitsRunsInsideAndNoGuaranteeIsPassedOn(String wrapper, String inner) {
        Solver wrapped = Factors.configure(BuiltIn.solver(wrapper), "inner=" + inner);
        for (String id : List.of("QUADRATIC-1", "SELECTION-1")) {
            Trial trial = Trial.of(BuiltIn.problem(id), wrapped).withBudget(2000);
            if (trial.objection().isPresent()) {
                assertThat(trial.objection().get()).startsWith("its inner solver " + inner + " does not fit: ");
            } else {
                History run = trial.run();
                assertThat(run.used()).isBetween(1L, 2000L);
                assertThat(run.stopReason()).doesNotContain("without a reason");
                assertThat(Runs.note(run, "guarantee")).matches("|none.*");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void withoutCommonRandomNumbersNoReplicationIsUsedTwice(String wrapper) {
        Set<Double> noise = new HashSet<>();
        Problem problem = Problem.minimize(Domain.integers(2, 0, 9), (x, random) -> {
                    noise.add(random.uniform() + 0x1p-32 * random.uniform());
                    return x[0];
                })
                .subjectTo("g", (x, random) -> random.normal(3 - x[0], 1));
        long used = Trial.of(problem, BuiltIn.solver(wrapper)).run().used();
        assertThat(noise).hasSize((int) used);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "inner=PFM                              | inner: PFM is a wrapper itself",
                "inner=auglag                           | inner: AUGLAG is a wrapper itself",
                "inner=COMPAS                           | COMPASS",
                "inner_factors=pionts=3                 | inner_factors: COMPASS: unknown factor 'pionts'",
                "inner_factors=[points: 0]              | points: must be in [1, 100000]",
                "inner_factors=points                   | expected NAME=VALUE",
                "inner_factors=[points=2, points=3]     | given twice",
                "inner_factors=crn_across_solns=true    | belongs among the wrapper's own factors"
            })
    void aWrongInnerSolverIsRefusedByName(String factor, String message) {
        wrappers()
                .forEach(wrapper -> assertThatThrownBy(() -> Factors.configure(BuiltIn.solver(wrapper), factor))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[radius=[1, 2], gamma_1=0.3]", "{radius: [1,2], gamma_1: 0.3}"})
    void severalInnerFactorsMayBeTypedInBracketsOrBraces(String typed) {
        Wrapper wrapper = (Wrapper) Factors.configure(BuiltIn.solver("PFM"), "inner=ASDP", "inner_factors=" + typed);
        assertThat(Factors.settings(wrapper.inner().candidates().get(0).factors())
                        .toString())
                .contains("radius=[1, 2]", "gamma_1=0.3");
    }

    @Test
    void factorsOfOneAutomaticChoiceAreNotDroppedForTheOther() {
        Solver wrapper = Factors.configure(BuiltIn.solver("PFM"), "inner_factors=points=3");
        assertThat(Trial.of(BuiltIn.problem("SELECTION-1"), wrapper).objection())
                .isEmpty();
        assertThat(Trial.of(BuiltIn.problem("QUADRATIC-1"), wrapper).objection().orElseThrow())
                .contains("would be CMAES");
    }

    @Test
    void theWarningOfAnInnerSolverIsPassedOn() {
        Task task = Task.of(BuiltIn.problem("WEIGHTED-1").definition());
        assertThat(Factors.configure(BuiltIn.solver("PFM"), "inner=DASSO")
                        .warning(task)
                        .orElseThrow())
                .startsWith("its inner solver DASSO warns");
    }

    @ParameterizedTest
    @MethodSource("wrappers")
    void underAnIntegerEqualityTheAutomaticChoiceCanMove(String wrapper) {
        Domain domain = Domain.integers(2, 0, 9)
                .subjectTo("they add up to 9", LinearConstraint.equalTo(new double[] {1, 1}, 9));
        Problem problem = Problem.minimize(domain, (x, random) -> x[0])
                .subjectTo("g", (x, random) -> 3 - x[0])
                .startingAt(9, 0)
                .withBudget(5000);
        assertThat(Trial.of(problem, BuiltIn.solver(wrapper)).run().solution()).containsExactly(3, 6);
    }
}
