package org.simtestbed.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.simtestbed.problem.Definition;
import org.simtestbed.problem.Domain;
import org.simtestbed.solver.simopt.SimOptSample;
import org.simtestbed.solver.simopt.SimOptSearch;

class SimOptSampleTest {
    @Test
    void itsMeanHasFifteenDecimals() {
        withOneReplication(sample -> assertThat(sample.mean()).isEqualTo(1e-15));
    }

    @Test
    void oneReplicationHasNoGradient() {
        withOneReplication(sample -> assertThat(sample.gradient()).containsExactly(0));
    }

    @Test
    void anUndefinedDerivativeCountsAsZero() {
        withOneReplication(sample -> assertThat(sample.extend(1).gradient()).containsExactly(3));
    }

    private static void withOneReplication(Consumer<SimOptSample> check) {
        int[] taken = {0};
        Probe probe = new Probe(Definition.minimize(Domain.unbounded(1)).withGradients(), (x, outcome) -> {
            outcome.setObjective(1.4e-15);
            outcome.setGradient(0, taken[0]++ == 0 ? 6 : Double.NaN);
        });
        probe.run(search -> SimOptSearch.run(search, simOpt -> check.accept(simOpt.evaluate(new double[1], 1))), 2);
    }
}
