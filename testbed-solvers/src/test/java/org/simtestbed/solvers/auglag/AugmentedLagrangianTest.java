package org.simtestbed.solvers.auglag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.History;
import org.simtestbed.solver.Recommendation;
import org.simtestbed.solver.Solver;
import org.simtestbed.solver.Trial;
import org.simtestbed.solvers.Baselines;
import org.simtestbed.solvers.Runs;

class AugmentedLagrangianTest {
    @Test
    void theAddedTermIsRockafellars() {
        Multipliers multipliers = new Multipliers(new double[] {2}, new double[] {4});
        assertThat(DoubleStream.of(0.5, -0.5, -9).map(mean -> multipliers.term(0, mean)))
                .containsExactly(1.5, -0.5, -0.5);
    }

    @Test
    void aWeightGrowsOnlyIfALaterViolationIsSignificantAndHasNotHalved() {
        assertThat(weightAfter(8)).isCloseTo(4, within(1e-9));
        assertThat(weightAfter(8, 3)).isCloseTo(4, within(1e-9));
        assertThat(weightAfter(8, 5)).isCloseTo(12, within(1e-9));
        assertThat(weightAfter(0.1, 0.1)).isCloseTo(4, within(1e-9));
    }

    @Test
    void withoutNoiseItFindsTheOptimumAndItsMultiplier() {
        // Minimizing x² subject to 3 − x ≤ 0 gives x = 3, where a unit of the constraint costs 6.
        Problem problem = Problem.minimize(Domain.box(1, -10, 10), (x, random) -> x[0] * x[0])
                .subjectTo("g", (x, random) -> 3 - x[0])
                .withBudget(20_000);
        History run = Trial.of(
                        problem,
                        Factors.configure(new AugmentedLagrangian(), "stages=12", "inner_factors=sample_size=1"))
                .run();
        assertThat(run.solution()[0]).isCloseTo(3, within(1e-3));
        assertThat(Runs.note(run, "multipliers")).matches("6(\\.00)? .*");
    }

    @Test
    void eachStageSeesItsOwnBudgetAndStartsFromTheLastAnswer() {
        List<String> stages = new ArrayList<>();
        Solver inner = search -> {
            stages.add(search.budget() + " from " + search.initialSolution()[0] + " with " + search.constraintCount());
            search.recommend(new double[] {stages.size()});
            while (true) {
                search.evaluate(search.initialSolution(), 40);
            }
        };
        Problem problem = Problem.minimize(Domain.box(1, 0, 9), (x, random) -> x[0])
                .subjectTo("g", (x, random) -> -1)
                .startingAt(9)
                .withBudget(350);
        History run = Trial.of(
                        problem,
                        Factors.configure(new AugmentedLagrangian(), "stages=3").around(inner))
                .run();
        assertThat(stages).containsExactly("90 from 9.0 with 0", "90 from 1.0 with 0", "120 from 2.0 with 0");
        assertThat(run.recommendations().stream().map(Recommendation::budget))
                .containsExactly(0L, 50L, 140L, 230L, 350L);
    }

    /** Returns ρ, which starts at 4 and may triple, after updates with these means and a standard error of 0.1. */
    private static double weightAfter(double... means) {
        Multipliers multipliers = new Multipliers(new double[1], new double[] {4});
        Arrays.stream(means).forEach(mean -> multipliers.update(Baselines.sampleWith(100, mean, 1), 3));
        return multipliers.term(0, 2) - 2 * multipliers.term(0, 1);
    }
}
