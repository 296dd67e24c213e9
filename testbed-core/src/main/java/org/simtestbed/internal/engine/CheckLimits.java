package org.simtestbed.internal.engine;

import java.util.List;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.feasibility.internal.SequentialCheck;

/**
 * How many further replications the checked protocol may take on a problem. At an effort of 1 they add up to about the
 * budgets and the post-replications: under stochastic constraints three quarters for the runs, and the rest for the
 * start and the reference optimum.
 */
public record CheckLimits(Protocol protocol, long budget, int constraints) {
    private static final double SHARE_OF_RUNS = 0.75;
    private static final double SHARE_OF_FINAL_SOLUTION = 2.0 / 3;
    // The baseline's share goes to the start, the reference and the candidates that fail.
    private static final double PARTS_OF_BASELINE = 4;
    // So many resolve a fiftieth of a standard deviation, and more would mainly fill the disk.
    private static final double MOST_ROWS_IN_RUN = 26_000;
    private static final double MOST_ROWS_IN_BASELINE = 52_000;
    private static final double MOST_VALUES = 4_000_000;
    private static final int MOST_FULL_CHECKS_IN_RUN = 3;

    public static CheckLimits of(ProblemEntry problem, Protocol protocol) {
        return new CheckLimits(
                protocol,
                problem.definition().budget(),
                problem.definition().constraints().size());
    }

    /** Returns the looks at any solution of a run. */
    List<Integer> runLooks() {
        return looks(protocol.postreplications()
                + protocol.checkEffort() * Math.min(SHARE_OF_FINAL_SOLUTION * budget, MOST_ROWS_IN_RUN));
    }

    /** Returns the further replications that a run with so many distinct solutions may take in all. */
    long ofRun(int solutions) {
        double cost = budget + (double) solutions * protocol.postreplications();
        long fullCheck = runLooks().stream().mapToInt(Integer::intValue).max().orElse(0);
        return Math.min((long) (protocol.checkEffort() * SHARE_OF_RUNS * cost), MOST_FULL_CHECKS_IN_RUN * fullCheck);
    }

    /** Returns the looks at the start and the reference optimum, if the problem has so many runs. */
    List<Integer> baselineLooks(long runs) {
        double share = constraints > 0 ? 1 - SHARE_OF_RUNS : 1;
        double rows =
                share * runs * (budget + 2.0 * protocol.postreplications()) / (constraints > 0 ? PARTS_OF_BASELINE : 2);
        return looks(protocol.postreplications() + protocol.checkEffort() * Math.min(rows, MOST_ROWS_IN_BASELINE));
    }

    private List<Integer> looks(double mostRows) {
        return SequentialCheck.doublingLooks(
                protocol.postreplications(), Math.min(mostRows, MOST_VALUES / (constraints + 1)));
    }
}
