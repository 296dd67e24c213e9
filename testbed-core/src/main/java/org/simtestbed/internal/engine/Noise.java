package org.simtestbed.internal.engine;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;
import org.simtestbed.internal.BuiltIns;
import org.simtestbed.problem.Problem;

/** Notices a user's model whose replications are all equal, as they are when it ignores its random streams. */
public final class Noise {
    private Noise() {}

    /** Says whether it is worth a warning if so many replications of a problem are equal. */
    public static boolean isExpected(Problem problem, int replications) {
        return replications > 1 && !BuiltIns.contains(problem);
    }

    /** Says whether the post-replications of some solution of a run differ among themselves. */
    public static boolean showsIn(Run run) {
        return run.steps().stream().anyMatch(step -> showsIn(step.solution()));
    }

    public static boolean showsIn(double[] replications) {
        return Arrays.stream(replications).anyMatch(value -> Double.compare(value + 0.0, replications[0] + 0.0) != 0);
    }

    public static String warning(String problem) {
        return "every replication of " + problem + " at the same solution gave the same values, so it seems to have no"
                + " noise; unless it is deterministic, it ignores its random streams or uses a fixed seed";
    }

    private static boolean showsIn(Evaluation solution) {
        return showsIn(solution.objectives())
                || IntStream.range(0, solution.constraintCount()).anyMatch(j -> showsIn(solution.constraint(j)));
    }
}
