package org.simtestbed.solvers.dasso;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.simtestbed.factor.Factors;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.problems.buffers.BufferAllocation;
import org.simtestbed.solver.Task;

class OwnWorkTest {
    @Test
    void smallGroupsAndBudgetsGetNoWarning() {
        assertThat(new Dasso().warning(Task.of(new BufferAllocation().definition())))
                .isEmpty();
        assertThat(warning(17, 1000)).isEmpty();
    }

    @Test
    void theBudgetThatAWarningAdvisesGetsNone() {
        String warning = warning(17, 1_000_000).orElseThrow();
        assertThat(warning).contains("hours a run", "sample_size");
        long advised = Long.parseLong(
                warning.replaceAll(".*budget to ([0-9,]+) .*", "$1").replace(",", ""));
        assertThat(warning(17, advised)).isEmpty();
        assertThat(warning(17, 3 * advised)).isPresent();
    }

    @Test
    void aLargeDesignIsNamedAsTheCause() {
        assertThat(warning(5, 100_000, "n_points_for_estimation=1000").orElseThrow())
                .endsWith("n_points_for_estimation");
    }

    private static Optional<String> warning(int values, long budget, String... settings) {
        Definition definition =
                Definition.minimize(Domain.integers(6, 1, values)).withBudget(budget);
        return Factors.configure(new Dasso(), settings).warning(Task.of(definition));
    }
}
