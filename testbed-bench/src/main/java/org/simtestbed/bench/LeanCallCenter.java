package org.simtestbed.bench;

import java.util.stream.IntStream;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.problems.callcenter.CallCenter;
import org.simtestbed.random.StreamIndex;

/** The call centre with so few agents that its constraints are in doubt. */
public final class LeanCallCenter {
    private static final double[] STAFFING = {7, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 7};

    private LeanCallCenter() {}

    static Evaluation simulate(int days) {
        return Evaluation.simulate(new CallCenter(), STAFFING, new StreamIndex(0, 3, 0), days);
    }

    /** Returns so many replications of each constraint. */
    public static double[][] constraints(int days) {
        Evaluation evaluation = simulate(days);
        return IntStream.range(0, evaluation.constraintCount())
                .mapToObj(evaluation::constraint)
                .toArray(double[][]::new);
    }
}
