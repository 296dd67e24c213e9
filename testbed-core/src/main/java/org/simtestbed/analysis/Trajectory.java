package org.simtestbed.analysis;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.simtestbed.experiment.Run;
import org.simtestbed.solver.Note;

/** One run with its recommendations judged. */
public final class Trajectory {
    /** A recommendation, which stands from so many replications on. */
    public record Step(long budget, Assessment solution) {}

    private final int macroreplication;
    private final long used;
    private final String ending;
    private final List<Note> notes;
    private final List<Step> steps;
    private final List<Step> path;
    private final double[] budgets;

    Trajectory(Run run, List<Step> steps, Optional<Assessment> start) {
        macroreplication = run.macroreplication();
        used = run.used();
        ending = run.ending();
        notes = run.notes();
        this.steps = List.copyOf(steps);
        boolean late = !steps.isEmpty() && steps.get(0).budget() > 0;
        path = late
                ? Stream.concat(Stream.of(new Step(0, start.orElse(steps.get(0).solution()))), steps.stream())
                        .toList()
                : this.steps;
        budgets = path.stream().mapToDouble(step -> (double) step.budget()).toArray();
    }

    /** Returns the number of the run, counted from 0. */
    public int macroreplication() {
        return macroreplication;
    }

    /** Returns the replications that the solver took. */
    public long used() {
        return used;
    }

    /** Returns why the run stopped, or why it failed. */
    public String ending() {
        return ending;
    }

    /** Returns what the solver had to say. */
    public List<Note> notes() {
        return notes;
    }

    /** Says whether the run failed, and so has no steps. */
    public boolean hasFailed() {
        return steps.isEmpty();
    }

    /** Returns the recommendations as the solver made them. */
    public List<Step> steps() {
        return steps;
    }

    /** Returns the recommendations from budget 0: a run that starts late stands at the initial solution until then. */
    public List<Step> path() {
        return path;
    }

    /** Returns the final solution, unless the run failed. */
    public Optional<Assessment> solution() {
        return at(Double.POSITIVE_INFINITY);
    }

    /** Returns the solution that stands at a budget, unless the run failed. */
    public Optional<Assessment> at(double budget) {
        int position = positionAt(budget);
        return position < 0 ? Optional.empty() : Optional.of(path.get(position).solution());
    }

    int positionAt(double budget) {
        return Curve.positionOf(budgets, budget);
    }
}
