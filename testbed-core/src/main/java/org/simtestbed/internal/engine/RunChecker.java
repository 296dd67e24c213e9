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
import java.util.function.IntFunction;
import org.simtestbed.experiment.Evaluation;
import org.simtestbed.experiment.ProblemEntry;
import org.simtestbed.experiment.Protocol;
import org.simtestbed.experiment.Run;
import org.simtestbed.feasibility.FeasibilityCheck;
import org.simtestbed.feasibility.FeasibilityCheck.Jump;
import org.simtestbed.feasibility.FeasibilityOptions;
import org.simtestbed.feasibility.FeasibilityVerdict;
import org.simtestbed.internal.Lists;
import org.simtestbed.problem.Sense;
import org.simtestbed.random.StreamIndex;

/**
 * Gives a run's undecided solutions further replications of their constraints. The final solution gets as many as it
 * needs. Then, one look at a time, they go to whichever solution weighs most for each replication that it has.
 *
 * <p>A solution weighs as much as the share of the budget for which it stood, which is its part in the area. One that
 * beats all that are known to count has a least weight, since it alone may make the run "solved". Only a refutation
 * changes what a solution counts as, so one that looks feasible so far weighs less.
 */
public final class RunChecker {
    // Without common random numbers the steps' post-replications follow each other, so further ones lie far beyond.
    private static final long FIRST_INDEPENDENT = 1L << 45;
    private static final long ROOM_OF_STEP = 1L << 24;
    private static final double WEIGHT_FOR_FULL_CHECK = 0.25;
    private static final double LEAST_WEIGHT_OF_BEST = 0.125;
    private static final double IF_LOOKING_FEASIBLE = 0.25;

    private final ProblemEntry problem;
    private final Protocol protocol;
    private final int macroreplication;
    private final List<Integer> looks;
    private long allowance;

    /** A distinct solution, with the first step that has it and its weight. */
    private static final class Subject {
        final int step;
        Evaluation solution;
        double weight;
        boolean looksFeasible;

        Subject(int step, Evaluation solution) {
            this.step = step;
            this.solution = solution;
        }

        /** Returns the verdict so far, and notes how the solution looks. */
        FeasibilityVerdict judge() {
            FeasibilityCheck check =
                    solution.check(FeasibilityOptions.DEFAULT, 0).orElseThrow();
            looksFeasible = check.score() >= 0;
            return solution.placement() == Evaluation.Placement.OUTSIDE
                    ? FeasibilityVerdict.INFEASIBLE
                    : check.verdict();
        }

        /** Returns the share of a full check that the solution is worth. */
        double worth() {
            return weight * (looksFeasible ? IF_LOOKING_FEASIBLE : 1) / WEIGHT_FOR_FULL_CHECK;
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
            long held = k + 1 < steps.size()
                    ? steps.get(k + 1).budget() - steps.get(k).budget()
                    : 0;
            subject.weight += (double) held / problem.definition().budget();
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
        List<Jump> jumps = Jumps.of(problem, Lists.map(subjects, subject -> subject.solution));
        subjects.forEach(subject ->
                subject.solution = subject.solution.withCheck(looks, none).withJumps(jumps));
        last.weight = Double.POSITIVE_INFINITY;
        Evaluation ending = last.solution;
        boolean nothingVaries =
                Jumps.constantConstraints(ending) == ending.constraintCount() - ending.exactConstraints().length;
        if (nothingVaries && ending.looksFeasible()) {
            last.solution = ending.withCheck(Jumps.lateLooks(looks), none);
        }
        if (last.judge() == FeasibilityVerdict.UNDECIDED) {
            spend(List.of(last));
        }
        Sense sense = problem.definition().sense();
        double best = Double.POSITIVE_INFINITY;
        List<Subject> open = new ArrayList<>();
        for (Subject subject : subjects) {
            FeasibilityVerdict verdict = subject.judge();
            double loss = sense.loss(subject.solution.mean());
            if (verdict == FeasibilityVerdict.UNDECIDED && !subject.equals(last)) {
                open.add(subject);
            } else if (verdict != FeasibilityVerdict.INFEASIBLE && loss < best) {
                best = loss;
            }
        }
        for (Subject subject : open) {
            subject.weight =
                    Math.max(subject.weight, sense.loss(subject.solution.mean()) < best ? LEAST_WEIGHT_OF_BEST : 0);
        }
        spend(open);
    }

    private void spend(List<Subject> undecided) {
        Queue<Subject> open = new PriorityQueue<>(
                Comparator.comparingDouble((Subject subject) -> -subject.worth() / subject.solution.checkedCount())
                        .thenComparingInt(subject -> -subject.step));
        open.addAll(undecided);
        while (!open.isEmpty()) {
            Subject subject = open.remove();
            int rows = subject.solution.checkedCount();
            int more = Lists.find(looks, look -> look > rows).orElse(rows) - rows;
            if (more > 0
                    && more <= allowance
                    && rows + more <= protocol.checkEffort() * subject.worth() * Collections.max(looks)) {
                subject.solution = extended(subject, more);
                allowance -= more;
                if (subject.judge() == FeasibilityVerdict.UNDECIDED) {
                    open.add(subject);
                }
            } else if (more > 0) {
                subject.solution = cutShort(subject.solution);
            }
        }
    }

    private Evaluation extended(Subject subject, int more) {
        Evaluation solution = subject.solution;
        StreamIndex first = protocol.postReplicationStart(problem.definition().sources(), macroreplication, 0);
        long offset = protocol.crnAcrossBudget() ? 0 : FIRST_INDEPENDENT + subject.step * ROOM_OF_STEP;
        Evaluation added = new Replicator(problem.problem(), solution.x())
                .from(Replicator.later(first, offset + solution.checkedCount()), more);
        return solution.withCheck(solution.looks(), further(solution, added::constraint));
    }

    /** Returns a solution whose check ends here, so that this look gets the error of those that it cannot afford. */
    private static Evaluation cutShort(Evaluation solution) {
        int rows = solution.checkedCount();
        return rows < 2
                ? solution
                : solution.withCheck(
                        Lists.map(solution.looks(), look -> Math.min(look, rows)),
                        further(solution, j -> new double[0]));
    }

    private static double[][] further(Evaluation solution, IntFunction<double[]> added) {
        double[][] further = new double[solution.constraintCount()][];
        Arrays.setAll(further, j -> Replicator.joined(solution.checkedConstraint(j), solution.count(), added.apply(j)));
        return further;
    }
}
