package org.simtestbed.analysis.internal.runs;

import java.util.List;
import java.util.stream.Stream;
import org.simtestbed.analysis.Ending;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.ConstraintStatus;

/** Counts over a pair's runs, which are added once and in order. */
public final class RunTally {
    private final EndingTally failures = new EndingTally();
    private final EndingTally stops = new EndingTally();
    private final int[] tight;
    private long outside;

    RunTally(int constraints) {
        tight = new int[constraints];
    }

    void add(RunAssessor.Assessed assessed) {
        Run run = assessed.run();
        (run.hasFailed() ? failures : stops).add(run);
        for (ConstraintStatus status : assessed.constraints()) {
            tight[status.constraint()] += status.state() == ConstraintStatus.State.SLACK ? 0 : 1;
        }
        for (Run.Step step : run.steps()) {
            outside += step.solution().placement() == Evaluation.Placement.OUTSIDE ? 1 : 0;
        }
    }

    public List<Ending> endings() {
        return Stream.concat(stops.groups(), failures.groups()).toList();
    }

    /** Returns, for each constraint, the number of runs at whose final solution it is violated or binding. */
    public int[] tight() {
        return tight.clone();
    }

    /** Returns the number of recommendations outside the domain. */
    public long outside() {
        return outside;
    }
}
