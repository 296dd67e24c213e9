package org.simtestbed.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.internal.Lists;
import org.simtestbed.problem.Sense;
import org.simtestbed.random.StreamIndex;

/**
 * Gives a run's undecided solutions further replications of their constraints: the final solution as many as it needs,
 * and then, one look at a time, whichever solution has held the most budget for each replication that it has.
 */
public final class RunChecker {
    // Without common random numbers the steps' post-replications follow each other, so further ones lie far beyond.
    private static final long FIRST_INDEPENDENT = 1L << 45;
    private static final long ROOM_OF_STEP = 1L << 24;
    private static final double SHARE_FOR_FULL_CHECK = 0.25;
    private static final double SHARE_FOR_FULL_CHECK_OF_BETTER = 0.1;

    private final ProblemEntry problem;
    private final Protocol protocol;
    private final int macroreplication;
    private final List<Integer> looks;
    private long allowance;

    /** A distinct solution, with the first step that has it and the budget for which it stands. */
    private static final class Subject {
        final int step;
        Evaluation solution;
        long held;

        Subject(int step, Evaluation solution) {
            this.step = step;
            this.solution = solution;
        }

        double priority() {
            return (double) held / solution.checkedCount();
        }
    }

    private RunChecker(ProblemEntry problem, Protocol protocol, int macroreplication, int solutions) {
        this.problem = problem;
        this.protocol = protocol;
        this.macroreplication = macroreplication;
        CheckLimits limits = CheckLimits.of(problem, protocol);
        looks = limits.runLooks();
        allowance = limits.ofRun(solutions);
    }

    /** Returns the steps of a run with their checks, if the protocol and the problem call for any. */
    public static List<Run.Step> checked(
            ProblemEntry problem, Protocol protocol, int macroreplication, List<Run.Step> steps) {
        if (!protocol.isChecked() || problem.definition().constraints().isEmpty()) {
            return steps;
        }
        Map<Evaluation, Subject> subjects = new LinkedHashMap<>();
        List<Subject> bySteps = new ArrayList<>();
        for (int k = 0; k < steps.size(); k++) {
            Subject first = new Subject(k, steps.get(k).solution());
            Subject subject = subjects.computeIfAbsent(first.solution, solution -> first);
            subject.held += k + 1 < steps.size()
                    ? steps.get(k + 1).budget() - steps.get(k).budget()
                    : 0;
            bySteps.add(subject);
        }
        new RunChecker(problem, protocol, macroreplication, subjects.size())
                .check(subjects.values(), bySteps.get(steps.size() - 1));
        return Lists.of(steps.size(), k -> new Run.Step(steps.get(k).budget(), bySteps.get(k).solution));
    }

    /** Returns what the check makes of a solution, as it does when it decides on further replications. */
    public static FeasibilityVerdict verdict(Evaluation solution) {
        return solution.check(FeasibilityOptions.DEFAULT, 0)
                .map(FeasibilityCheck::verdict)
                .orElse(FeasibilityVerdict.FEASIBLE);
    }

    private void check(Collection<Subject> subjects, Subject last) {
        double[][] none = new double[last.solution.constraintCount()][0];
        subjects.forEach(subject -> subject.solution = subject.solution.withCheck(looks, none));
        Queue<Subject> open = new PriorityQueue<>(Comparator.comparing((Subject subject) -> !subject.equals(last))
                .thenComparingDouble(subject -> -subject.priority())
                .thenComparingInt(subject -> -subject.step));
        open.addAll(subjects);
        while (!open.isEmpty()) {
            Subject subject = open.remove();
            int rows = subject.solution.checkedCount();
            int more = Lists.find(looks, look -> look > rows).orElse(rows) - rows;
            if (more > 0
                    && more <= allowance
                    && isWorth(subject, rows + more, last)
                    && subject.solution.placement() != Evaluation.Placement.OUTSIDE
                    && verdict(subject.solution) == FeasibilityVerdict.UNDECIDED) {
                subject.solution = extended(subject, more);
                allowance -= more;
                open.add(subject);
            }
        }
    }

    // A solution that stood briefly hardly moves the area. But if it beats the final one, it may make the run "solved".
    private boolean isWorth(Subject subject, int rows, Subject last) {
        Sense sense = problem.definition().sense();
        boolean beatsLast = sense.loss(subject.solution.mean()) < sense.loss(last.solution.mean());
        double share = (double) subject.held / problem.definition().budget();
        double ofFullCheck =
                protocol.checkEffort() * share / (beatsLast ? SHARE_FOR_FULL_CHECK_OF_BETTER : SHARE_FOR_FULL_CHECK);
        return subject.equals(last) || rows <= ofFullCheck * Collections.max(looks);
    }

    private Evaluation extended(Subject subject, int more) {
        Evaluation solution = subject.solution;
        StreamIndex first = protocol.postReplicationStart(problem.definition().sources(), macroreplication, 0);
        long offset = protocol.crnAcrossBudget() ? 0 : FIRST_INDEPENDENT + subject.step * ROOM_OF_STEP;
        Evaluation added = new Replicator(problem.problem(), solution.x())
                .from(Replicator.later(first, offset + solution.checkedCount()), more);
        double[][] further = new double[solution.constraintCount()][];
        Arrays.setAll(
                further, j -> Replicator.joined(solution.checkedConstraint(j), solution.count(), added.constraint(j)));
        return solution.withCheck(looks, further);
    }
}
