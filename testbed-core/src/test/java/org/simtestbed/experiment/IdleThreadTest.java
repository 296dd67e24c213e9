package org.simtestbed.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.simtestbed.internal.runtime.Workers;
import org.simtestbed.problem.Domain;
import org.simtestbed.problem.Problem;
import org.simtestbed.solver.Search;
import org.simtestbed.solver.Solver;

class IdleThreadTest {
    private static final class TwoGuesses implements Solver {
        @Override
        public void solve(Search search) {
            search.recommend(new double[] {1});
            search.recommend(new double[] {2});
        }
    }

    @Test
    void takesOverPostReplicationsOfTheLastRun() {
        assumeTrue(Workers.cores() > 1);
        CountDownLatch bothStarted = new CountDownLatch(2);
        // A replication has a value only if it meets another, which one thread alone cannot bring about.
        Problem problem = Problem.minimize(Domain.box(1, 0, 2), (x, random) -> meet(bothStarted) ? x[0] : Double.NaN);
        Results results = Experiment.of(problem)
                .solvers(new TwoGuesses())
                .macroreplications(1)
                .postreplications(1)
                .threads(2)
                .run();
        assertThat(results.run(results.manifest().pairs().get(0), 0).steps())
                .extracting(step -> step.solution().mean())
                .containsExactly(1.0, 2.0, 2.0);
    }

    private static boolean meet(CountDownLatch latch) {
        latch.countDown();
        try {
            return latch.await(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
